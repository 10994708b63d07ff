import type Feature from 'ol/Feature.js';
import PointGeometry from 'ol/geom/Point.js';
import { RegularShape, Style, Text } from 'ol/style.js';
import { DEGREE } from '../../core/base/units.ts';
import type { Chart } from '../../core/monitor/chart/schema.ts';
import type { Board } from '../../core/review/fleet/schemas.ts';
import { MARKS } from '../words.ts';
import { type Drawing, drawn, pen, trackSymbols, wash } from './symbols.ts';

/** What the port's pages draw on the chart. */

export interface PortOverlay {
  fleet?: Board;
  /** The least that was left beyond the required clearance, by reach. */
  margins?: ReadonlyMap<string, number | null>;
}

/** A ship without contact is hollow, and each has the mark of her status. */
function unitSymbol(
  { unit, ship, position, headingDeg, status, contact }: Board[number],
  { palette, onMap }: Drawing,
): Feature[] {
  const colour = status === 'alarm' ? palette.breach : status === 'warning' ? palette.near : palette.ship;
  const image = new RegularShape({
    points: 3,
    radius: 12,
    scale: [0.7, 1.1],
    rotation: (headingDeg ?? 0) * DEGREE,
    fill: contact ? wash(colour) : undefined,
    stroke: pen(palette.ink, 2, contact ? undefined : [2, 3]),
  });
  const text = new Text({
    text: `${MARKS[status]} ${ship ?? unit}`,
    font: 'bold 13px sans-serif',
    offsetY: 22,
    fill: wash(palette.ink),
    stroke: pen(palette.deep, 3),
  });
  return position ? [drawn(new PointGeometry(onMap(position)), new Style({ image, text }), unit)] : [];
}

export function portSymbols({ fleet = [], margins }: PortOverlay, { reaches }: Chart, drawing: Drawing): Feature[] {
  const lines = margins
    ? reaches.map(({ name, line }) => line.map((position) => ({ position, margin: margins.get(name) ?? null })))
    : [];
  return [
    ...lines.flatMap((line) => trackSymbols(line, drawing)),
    ...fleet.flatMap((unit) => unitSymbol(unit, drawing)),
  ];
}
