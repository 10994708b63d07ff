import { clamp, item } from '../../core/base/maths.ts';
import { eastOf, moved, northOf, planeAt, shifted } from '../../core/base/plane.ts';
import type { Channel } from '../../core/setup/channel.ts';
import type { Mark } from '../../core/setup/seabed.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { type Fairway, layFairway, pieceAt, piecesBetween, positionAt } from '../../core/water/channel/fairway.ts';
import { halfBottom, type Location, nearest } from '../../core/water/channel/locate.ts';
import { depthBeyondToe } from '../../core/water/seabed/reach-surface.ts';
import { buildSeabed } from '../seabed/build.ts';
import type { Projection } from '../seabed/crs.ts';
import { addNode, type Batch, newBatch, type SurveyFile } from '../seabed/source.ts';

/** A made-up survey of the demo's channel: the reaches as they are described, with a shoal that the ships steer round. */

const CELL = 6;
const HALF_WIDTH = 420;
/** A deeper reach is dredged this far into the next. */
const OVERLAP = 120;
/** Along the centre line, and to the right of an inbound ship. */
const SHOAL = { distance: 9900, offset: 112, length: 260, width: 72, height: 5 };
const DETOUR = { offset: -26, length: 1100 };
/** Sand that the earlier ships' sounders found after the survey. */
const SILT = { from: 11_900, to: 11_990, height: 1.45 };
const STATEMENTS = {
  crs: 'a flat map',
  unit: 1,
  positive: 'down',
  datum: { name: 'MLLW', isChart: true },
  date: '2026-02-24',
  size: null,
} as const;

export function detourAt(distance: number): number {
  return DETOUR.offset * Math.cos((clamp((distance - SHOAL.distance) / DETOUR.length, -1, 1) * Math.PI) / 2) ** 2;
}

export function siltAt(distance: number): number {
  return distance > SILT.from && distance < SILT.to ? SILT.height : 0;
}

function depthAt({ segments }: Fairway, { segment: { reach }, distance, crossTrack }: Location): number {
  const floor = Math.max(reach.depth, pieceAt(segments, distance - OVERLAP).reach.depth);
  const beyond = Math.abs(crossTrack) - halfBottom(reach);
  const shelving =
    clamp((beyond - 40) / 260, 0, 1) *
    (reach.exposure === 'outer' ? 1.5 : 2.5) *
    (1 + 0.4 * Math.sin(distance / 430 + Math.sign(crossTrack)));
  const bed = depthBeyondToe(reach, floor, beyond) - shelving;
  const fromTop = Math.hypot((distance - SHOAL.distance) / SHOAL.length, (crossTrack - SHOAL.offset) / SHOAL.width);
  return Math.min(bed, floor - SHOAL.height * Math.min(1, 2 * (1 - fromTop)));
}

/** Row after row across a flat map, wherever that is near the channel. */
function* soundings(fairway: Fairway): Generator<Batch> {
  const [{ plane }, batch] = [item(fairway.segments, 0), newBatch([CELL / 2, CELL / 2])];
  const ends = { ...fairway, length: Number.NaN };
  for (const segment of fairway.segments) {
    const [east, north] = [eastOf(plane, segment.plane), northOf(plane, segment.plane)];
    const near = piecesBetween(fairway.segments, segment.from - 2 * HALF_WIDTH, segment.to + 2 * HALF_WIDTH);
    const reach = Math.ceil(Math.hypot(HALF_WIDTH, segment.length / 2 + HALF_WIDTH / 2) / CELL);
    for (let row = Math.round(north / CELL) - reach; row <= north / CELL + reach; row++) {
      for (let column = Math.round(east / CELL) - reach; column <= east / CELL + reach; column++) {
        const location = nearest(ends, near, shifted(plane, column * CELL, row * CELL)) as Location;
        if (location.segment !== segment || Math.abs(location.crossTrack) > HALF_WIDTH) continue;
        if (!addNode(batch, column * CELL, row * CELL, depthAt(fairway, location), 0.15)) continue;
        yield batch;
        batch.count = 0;
      }
    }
  }
  yield batch;
}

/** Red to starboard on the way in, as in the Americas. */
function buoysOf(fairway: Fairway): Mark[] {
  return Array.from({ length: Math.floor(fairway.length / 1500) }, (_, index) => 900 + 1500 * index).flatMap(
    (distance, index) =>
      [-1, 1].map((side): Mark => {
        const { reach, bearing } = pieceAt(fairway.segments, distance);
        const off = distance === SHOAL.distance && side > 0 ? SHOAL.offset - SHOAL.width / 2 : halfBottom(reach) + 10;
        const { latitude, longitude } = moved(
          planeAt(positionAt(fairway, distance)),
          bearing + (side * Math.PI) / 2,
          off,
        );
        const name = `Simulated buoy ${2 * index + (side > 0 ? 2 : 1)}`;
        return { kind: 'buoy', position: [latitude, longitude], name, colour: side > 0 ? 'red' : 'green', depth: null };
      }),
  );
}

export async function withDemoSeabed(setup: Setup & { channel: Channel }): Promise<Setup> {
  const fairway = layFairway(setup.channel);
  const { plane } = item(fairway.segments, 0);
  const survey: SurveyFile = {
    ...STATEMENTS,
    kind: 'survey',
    path: 'Simulated survey',
    format: 'simulated',
    anchor: [0, 0],
    spacing: [CELL, CELL],
    marks: buoysOf(fairway),
    batches: () => soundings(fairway),
  };
  const project: Projection = async (points) =>
    points.map(([east, north]) => shifted(plane, east, north)).map(({ latitude, longitude }) => [longitude, latitude]);
  const { hash, parts } = await buildSeabed([survey], { simulated: true }, { projectionOf: () => project });
  return {
    ...setup,
    channel: { ...setup.channel, seabed: { hash, countUncertainty: false, siltationPerYear: 0 } },
    seabedParts: parts,
  };
}
