import type { Reading } from '../../core/sensing/readings.ts';
import { isFields } from '../tables/json-rows.ts';
import { note, SELF, type SignalKState } from './memory.ts';
import { OWN_COMPANIONS, OWN_READERS } from './own-ship.ts';
import type { Update } from './update.ts';
import { MOTION_PATHS, PARTICULAR_PATHS, particulars, targetMotion } from './vessels.ts';

/** A Signal K delta is one line of JSON. It is logged as a sentence is, and decoded straight to readings. */

const OWN_PATHS = new Set([...OWN_READERS.keys(), ...OWN_COMPANIONS]);
const LASTING = new Set([...PARTICULAR_PATHS, 'environment.depth.transducerToKeel']);
/** Base stations, buoys and aircraft have contexts of their own. */
const OTHER_VESSEL = /^vessels\.urn:mrn:imo:mmsi:(\d{1,9})$/;

export const listOf = (value: unknown): Record<string, unknown>[] =>
  Array.isArray(value) ? value.filter(isFields) : [];

/** It stays true however long ago the server heard it. */
export function isLasting(path: string): boolean {
  return LASTING.has(path);
}

export function isUsed(path: unknown, own: boolean): path is string {
  return (
    typeof path === 'string' &&
    (PARTICULAR_PATHS.includes(path) || (own ? OWN_PATHS.has(path) : MOTION_PATHS.includes(path)))
  );
}

/** Null for what is no vessel. A server that does not know its own MMSI takes her own AIS for another vessel. */
export function vesselOf(context: unknown, { source }: Record<string, unknown>): string | null {
  if (context === undefined || context === 'vessels.self' || (isFields(source) && source.sentence === 'VDO'))
    return SELF;
  return OTHER_VESSEL.exec(typeof context === 'string' ? context : '')?.[1]?.padStart(9, '0') ?? null;
}

export function sourceOf({ $source, source }: Record<string, unknown>): string {
  const { label, talker, src } = isFields(source) ? source : {};
  const parts = [$source ?? label, $source ? undefined : (talker ?? src)];
  return (
    parts
      .filter((part) => typeof part === 'string' || typeof part === 'number')
      .join('.')
      .replace(/[^\w.:-]/g, '')
      .slice(-40) || 'server'
  );
}

function updateOf(state: SignalKState, vessel: string, given: Record<string, unknown>, at: number): Update {
  const source = sourceOf(given);
  const origin = isFields(given.source) ? given.source : {};
  const values = new Map<string, unknown>();
  for (const { path, value = null } of listOf(given.values)) {
    if (!isUsed(path, vessel === SELF)) continue;
    values.set(path, path === '' ? Object.assign({}, values.get(''), isFields(value) ? value : null) : value);
    if (!PARTICULAR_PATHS.includes(path)) note(state, { vessel, source, path, value, at }, isLasting);
  }
  // A device on NMEA 2000 is named by its address or its number, and one on NMEA 0183 by its talker.
  const nmea2000 =
    origin.type === undefined ? 'pgn' in origin || /\.(\d+|[0-9a-f]{12,16})$/.test(source) : origin.type === 'NMEA2000';
  return {
    vessel,
    source,
    sentence: typeof origin.sentence === 'string' ? origin.sentence : null,
    nmea2000,
    values,
    at,
    state,
  };
}

function readingsOf(update: Update): Reading[] {
  const { values, vessel } = update;
  const motion =
    vessel === SELF
      ? [...OWN_READERS].flatMap(([path, read]) => (values.has(path) ? read(values.get(path), update) : []))
      : targetMotion(update);
  return [...particulars(update), ...motion];
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return null;
  }
}

export function decodeDelta(
  state: SignalKState,
  line: string,
  at: number,
  emit: (reading: Reading) => void,
): 'decoded' | 'ignored' | 'not-a-sentence' {
  const delta = parsed(line);
  if (!isFields(delta) || !Array.isArray(delta.updates)) return 'not-a-sentence';
  let used = false;
  for (const given of listOf(delta.updates)) {
    const vessel = vesselOf(delta.context, given);
    if (vessel === null) continue;
    const update = updateOf(state, vessel, given, at);
    used ||= update.values.size > 0;
    for (const reading of readingsOf(update)) emit(reading);
  }
  return used ? 'decoded' : 'ignored';
}
