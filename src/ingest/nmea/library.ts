import { type DeltaValue, Parser } from '@signalk/nmea0183-signalk';

const { hooks } = new Parser();
const NOTHING: DeltaValue[] = [];

/**
 * Runs one of the library's decoders. It reads an empty or unreadable field as 0 and ignores most status fields,
 * so it only gets values that have passed the guards, laid out as a complete sentence.
 */
export function libraryDecode(type: string, fields: (string | number | null)[]): DeltaValue[] {
  const parts = fields.map(asField);
  return hooks[type]?.({ id: type, sentence: '', parts, tags: {}, talker: '' }, {})?.updates[0]?.values ?? NOTHING;
}

function asField(value: string | number | null): string {
  return value === null ? '' : `${value}`;
}

function finite(value: unknown): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value + 0 : null;
}

/** The number at a Signal K path, or in one member of the object there. In SI. */
export function numberAt(values: DeltaValue[], path: string, member?: string): number | null {
  for (const entry of values) {
    if (entry.path !== path) continue;
    return finite(member ? (entry.value as Record<string, unknown> | null)?.[member] : entry.value);
  }
  return null;
}
