import type { TrendPoint } from '../../core/monitor/snapshot/schema.ts';
import { inUnit, t } from '../prefs.ts';
import type { Line } from './graph-drawing.ts';

/** The lines that the conning page's trend and a transit's plots share. A null point breaks them. */

export function lengthsOf<P>(points: readonly (P | null)[], of: (point: P) => number | null): (number | null)[] {
  return points.map((point) => {
    const metres = point && of(point);
    return metres === null ? null : inUnit(metres);
  });
}

export function clearanceLines(points: readonly (TrendPoint | null)[]): Line[] {
  return [
    { name: t('predicted', 'previsto'), colour: 'accent', values: lengthsOf(points, ({ predicted }) => predicted) },
    {
      name: t('sounder', 'sonda'),
      colour: 'soft',
      look: 'thin',
      values: lengthsOf(points, ({ measured }) => measured),
    },
    {
      name: t('required', 'exigido'),
      colour: 'text',
      look: 'dashed',
      values: lengthsOf(points, ({ required }) => required),
    },
  ];
}

/** In deep water the allowed speed would squeeze her own out of sight. */
export function speedLines(points: readonly (TrendPoint | null)[]): { lines: Line[]; ceiling: number } {
  const lines: Line[] = [
    {
      name: t('through the water', 'en el agua'),
      colour: 'accent',
      values: points.map((point) => point?.speedKn ?? null),
    },
    {
      name: t('allowed', 'admisible'),
      colour: 'text',
      look: 'dashed',
      values: points.map((point) => point?.allowedKn ?? null),
    },
  ];
  return { lines, ceiling: Math.max(10, ...points.map((point) => (point?.speedKn ?? 0) + 5)) };
}
