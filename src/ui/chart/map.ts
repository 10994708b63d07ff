import ScaleLine from 'ol/control/ScaleLine.js';
import { boundingExtent } from 'ol/extent.js';
import type Feature from 'ol/Feature.js';
import { defaults as usualInteractions } from 'ol/interaction/defaults.js';
import VectorLayer from 'ol/layer/Vector.js';
import OpenLayersMap from 'ol/Map.js';
import { fromLonLat, toLonLat } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import { DEGREE } from '../../core/base/units.ts';
import type { Point } from '../../core/setup/coordinates.ts';
import { SeabedLayer } from './seabed-layer.ts';

/** The map that the chart is drawn on. */

export interface Tap {
  position: Point;
  /** Of the depth that is drawn there. */
  code: number | undefined;
  /** Of a mark or a ship. */
  name: string | null;
}

export interface ChartMap {
  seabed: SeabedLayer;
  onMap(point: Point): number[];
  draw(layer: 'fixed' | 'moving', features: Feature[]): void;
  fit(points: readonly Point[]): void;
  /** Keeps a ship in sight, with more of the water ahead of her than astern. */
  follow(position: Point, headingDeg: number | null): void;
  turnTo(headingDeg: number): void;
  zoom(steps: number): void;
  close(): void;
}

export interface MapSetting {
  target: HTMLElement;
  /** Of its tiles; null if there are none. */
  address: string | null;
  /** Any point of the port, so that one on the date line is not cut in two. */
  near: Point;
  onTap(tap: Tap): void;
  onDrag(): void;
}

/** Following a ship, the shorter side of the map starts at this many metres. */
const FIRST_SPAN = 2000;

export function createChartMap({ target, address, near, onTap, onDrag }: MapSetting): ChartMap {
  const onMap = ([latitude, longitude]: Point): number[] =>
    fromLonLat([longitude - 360 * Math.round((longitude - near[1]) / 360), latitude]);
  const side = Math.max(200, Math.min(target.clientWidth, target.clientHeight));
  const resolution = FIRST_SPAN / side / Math.cos(near[0] * DEGREE);
  const view = new View({
    center: onMap(near),
    resolution,
    minZoom: 7,
    maxZoom: 19,
    constrainRotation: false,
    multiWorld: true,
  });
  const seabed = new SeabedLayer(address ?? '');
  const sources = { fixed: new VectorSource(), moving: new VectorSource({ useSpatialIndex: false }) };
  const map = new OpenLayersMap({
    target,
    view,
    layers: [
      ...(address ? [seabed.layer] : []),
      ...Object.values(sources).map((source) => new VectorLayer({ source, renderOrder: undefined })),
    ],
    controls: [new ScaleLine({ units: 'nautical', minWidth: 48 })],
    interactions: usualInteractions({ altShiftDragRotate: false, pinchRotate: false, onFocusOnly: false }),
  });
  map.on('pointerdrag', ({ activePointers = [] }) => activePointers.length < 2 && onDrag());
  map.on('singleclick', ({ coordinate, pixel }) => {
    const [longitude = 0, latitude = 0] = toLonLat(coordinate);
    const name = map.forEachFeatureAtPixel(pixel, (feature): string | null => feature.get('name'), {
      hitTolerance: 10,
    });
    onTap({ position: [latitude, longitude], code: seabed.codeAt(coordinate), name: name ?? null });
  });
  return {
    seabed,
    onMap,
    draw(layer, features) {
      sources[layer].clear(true);
      sources[layer].addFeatures(features);
    },
    fit: (points) =>
      points.length > 0 && view.fit(boundingExtent(points.map(onMap)), { padding: [30, 30, 30, 30], maxZoom: 16 }),
    follow(position, headingDeg) {
      const [x = 0, y = 0] = onMap(position);
      const ahead = headingDeg === null ? 0 : 0.28 * Math.min(...(map.getSize() ?? [0])) * (view.getResolution() ?? 0);
      const heading = (headingDeg ?? 0) * DEGREE;
      if (!view.getInteracting() && !view.getAnimating())
        view.setCenter([x + ahead * Math.sin(heading), y + ahead * Math.cos(heading)]);
    },
    turnTo: (headingDeg) => view.setRotation(-headingDeg * DEGREE),
    zoom: (steps) => view.adjustZoom(steps),
    close: () => map.dispose(),
  };
}
