/** Why a line was dropped, in English and in Spanish. */
export const LINE_FAULTS = {
  checksum: ['wrong checksum', 'suma de control errónea'],
  'no-checksum': ['checksum missing', 'falta la suma de control'],
  interrupted: ['interrupted by the next sentence', 'interrumpida por la sentencia siguiente'],
  garbled: ['control characters', 'caracteres de control'],
  'too-short': ['too few fields', 'faltan campos'],
  'broken-ais': ['broken AIS message', 'mensaje AIS roto'],
  'not-a-sentence': ['no sentence in it', 'sin sentencia'],
  'too-long': ['over 4,096 bytes or never ended', 'más de 4096 bytes o sin terminar'],
  untimed: ['no readable time', 'sin hora legible'],
} as const satisfies Record<string, [string, string]>;

export type LineFault = keyof typeof LINE_FAULTS;

/** `12 wrong checksum, 3 too few fields`, the commonest first. */
export function countsText(
  counts: Partial<Record<string, number>>,
  nameOf: (key: string) => string = (key) => key,
): string {
  return Object.entries(counts)
    .sort(([, a = 0], [, b = 0]) => b - a)
    .map(([key, count]) => `${count} ${nameOf(key)}`)
    .join(', ');
}
