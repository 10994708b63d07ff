import type { Area } from './areas.ts';
import type { ChartedPlan } from './charted-plan.ts';

/** As RFC 7946 has it, with longitude first. Each feature's `kind` says what it is. */
export function planAsGeoJson({ result, channel, near, simulated, ...drawn }: ChartedPlan): string {
  const feature = (properties: object, type: string, coordinates: unknown): object => ({
    type: 'Feature',
    properties: { ...properties, ...(simulated && { simulated }) },
    geometry: { type, coordinates },
  });
  const areas = (some: readonly Area[], properties: object): object[] =>
    some.map((rings) =>
      feature(
        properties,
        'Polygon',
        rings.map((ring) => ring.map((point) => point.toReversed())),
      ),
    );
  const { ship, departure } = result;
  const features = [
    ...areas(drawn.plan, { kind: 'plan-area', channel, ship: ship.name, draught: ship.draught, departure }),
    ...areas(drawn.noGo, { kind: 'no-go' }),
    ...areas(drawn.nearNoGo, { kind: 'near-no-go', margin: near }),
    ...drawn.controlPoints.map(({ position, ...rest }) =>
      feature({ kind: 'control-point', ...rest }, 'Point', position.toReversed()),
    ),
  ];
  return `${JSON.stringify({ type: 'FeatureCollection', features })}\n`;
}
