import Feature from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import LineString from 'ol/geom/LineString.js';
import PointGeometry from 'ol/geom/Point.js';
import Polygon from 'ol/geom/Polygon.js';
import { Circle, Fill, RegularShape, Stroke, Style, Text } from 'ol/style.js';
import { item } from '../../core/base/maths.ts';
import { moved, planeAt } from '../../core/base/plane.ts';
import { DEGREE, KNOT } from '../../core/base/units.ts';
import type { Chart, ChartTarget, ChartView } from '../../core/monitor/chart/schema.ts';
import type { Point } from '../../core/setup/coordinates.ts';
import type { Mark } from '../../core/setup/seabed.ts';
import { type Colour, css, type Palette } from './palette.ts';

/** What is drawn over the seabed: the centre line, marks, ships and tracks. */

export interface Drawing {
  palette: Palette;
  onMap(point: Point): number[];
}

export type Ship = Pick<ChartView, 'position' | 'headingDeg'> & Partial<ChartView>;

/** One point of a past track, with the clearance that was left beyond the required. */
export interface TrackPoint {
  position: Point;
  margin: number | null;
}

export const TIGHT_MARGIN = 0.3;
/** A target's line shows where it will be in this time. */
const VECTOR_S = 180;
const STALE_TARGET_S = 60;
/** Hazards are left out of a map with more metres than this to a pixel, where the seabed still shows them. */
const HAZARDS_WITHIN = 8;

export const pen = (colour: Colour, width: number, lineDash?: number[]): Stroke =>
  new Stroke({ color: css(colour), width, lineDash });
export const wash = (colour: Colour, opacity = 1): Fill => new Fill({ color: css(colour, opacity) });

export function drawn(
  geometry: Geometry,
  style: Parameters<Feature['setStyle']>[0],
  name: string | null = null,
): Feature {
  const feature = new Feature({ geometry, name });
  feature.setStyle(style);
  return feature;
}

function markStyle({ kind, colour }: Mark, { ink, marks }: Palette): Style {
  const look = { fill: wash(marks[colour ?? ''] ?? ink), stroke: pen(ink, 1) };
  if (kind === 'buoy') return new Style({ image: new Circle({ radius: 5, ...look }) });
  if (kind === 'beacon')
    return new Style({ image: new RegularShape({ points: 4, radius: 6, angle: Math.PI / 4, ...look }) });
  const angle = kind === 'wreck' ? Math.PI / 4 : 0;
  return new Style({ image: new RegularShape({ points: 4, radius: 5, radius2: 0, angle, stroke: pen(ink, 1.5) }) });
}

export function fixedSymbols({ reaches, marks }: Chart, { palette, onMap }: Drawing): Feature[] {
  const line = new Style({ stroke: pen(palette.ink, 1, [6, 6]) });
  return [
    ...reaches
      .filter((reach) => reach.line.length > 1)
      .map((reach) => drawn(new LineString(reach.line.map(onMap)), line)),
    ...marks.map((mark) => {
      const [style, always] = [markStyle(mark, palette), mark.kind === 'buoy' || mark.kind === 'beacon'];
      const shown = (_: unknown, resolution: number): Style | undefined =>
        always || resolution < HAZARDS_WITHIN ? style : undefined;
      return drawn(new PointGeometry(onMap(mark.position)), shown, mark.name);
    }),
  ];
}

function targetSymbols(
  { name, mmsi, position, courseDeg, speedKn, ageS }: ChartTarget,
  { palette, onMap }: Drawing,
): Feature[] {
  const stroke = pen(palette.ink, 2, ageS > STALE_TARGET_S ? [2, 3] : undefined);
  const image = new RegularShape({
    points: 3,
    radius: 9,
    scale: [0.7, 1.1],
    rotation: (courseDeg ?? 0) * DEGREE,
    rotateWithView: true,
    stroke,
  });
  const text = new Text({
    text: name ?? mmsi,
    font: '12px sans-serif',
    offsetY: 18,
    fill: wash(palette.ink),
    stroke: pen(palette.deep, 3),
  });
  const [latitude, longitude] = position;
  const end = moved(
    planeAt({ latitude, longitude }),
    (courseDeg ?? 0) * DEGREE,
    courseDeg === null ? 0 : (speedKn ?? 0) * KNOT * VECTOR_S,
  );
  return [
    drawn(
      new LineString([onMap(position), onMap([end.latitude, end.longitude])]),
      new Style({ stroke: pen(palette.ink, 1) }),
    ),
    drawn(new PointGeometry(onMap(position)), new Style({ image, text }), name ?? mmsi),
  ];
}

export function shipSymbols(
  { position, hull, predicted = [], swept = [], targets = [] }: Ship,
  drawing: Drawing,
): Feature[] {
  const { palette, onMap } = drawing;
  const area = (ring: Point[], style: Style): Feature =>
    drawn(new Polygon([[...ring, item(ring, 0)].map(onMap)]), style);
  const dot = new Style({
    image: new Circle({
      radius: hull ? 3 : 7,
      fill: wash(hull ? palette.deep : palette.ink),
      stroke: pen(palette.ink, 2),
    }),
  });
  return [
    ...(swept.length > 0
      ? [area(swept, new Style({ fill: wash(palette.ship, 0.22), stroke: pen(palette.ship, 1) }))]
      : []),
    ...predicted.map((ring) => area(ring, new Style({ stroke: pen(palette.ship, 1.5, [3, 3]) }))),
    ...targets.flatMap((target) => targetSymbols(target, drawing)),
    ...(hull ? [area(hull, new Style({ fill: wash(palette.ship), stroke: pen(palette.ink, 1.5) }))] : []),
    ...(position ? [drawn(new PointGeometry(onMap(position)), dot)] : []),
  ];
}

/** The less margin, the thicker the line, so that colour does not stand alone. */
export function trackSymbols(track: readonly TrackPoint[], { palette, onMap }: Drawing): Feature[] {
  const styles = [
    pen(palette.ink, 1, [2, 4]),
    pen(palette.ship, 2.5),
    pen(palette.near, 5),
    pen(palette.breach, 8),
  ].map((stroke, zIndex) => new Style({ stroke, zIndex }));
  const classOf = ({ margin }: TrackPoint): number =>
    margin === null ? 0 : margin < 0 ? 3 : margin < TIGHT_MARGIN ? 2 : 1;
  return track.slice(1).map((end, index) => {
    const start = item(track, index);
    return drawn(
      new LineString([onMap(start.position), onMap(end.position)]),
      item(styles, Math.max(classOf(start), classOf(end))),
    );
  });
}

export function tapSymbol(position: Point, { palette, onMap }: Drawing): Feature {
  return drawn(
    new PointGeometry(onMap(position)),
    new Style({ image: new Circle({ radius: 9, stroke: pen(palette.ink, 2.5) }) }),
  );
}
