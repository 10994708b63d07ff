export const DIRECTIONS = ['inbound', 'outbound'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export function signOf(direction: Direction): 1 | -1 {
  return direction === 'inbound' ? 1 : -1;
}
