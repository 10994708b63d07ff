import { chance } from './chance.ts';
import { squatOf } from './physics.ts';
import { bedAt } from './truth.ts';

/** A fifth of the ports have a survey, which is the true bed sampled on a grid. It shows shoals that no reach describes. */

const COARSE = { cell: 12, halfWidth: 700 };
const BLOCK = 240;

/** A patch beside or under her track. A ship that obeys can pass it slowly, and one that does not may not pass it at all. */
function drawPatch({ between, oneOf }, { port, kind, sign, speed }) {
  const { ship, line, track, reaches } = port;
  const from = between(line.legStart(1), line.length - 4 * ship.length);
  const reach = reaches[line.legAt(from)];
  const { x, y } = line.at(from);
  const lane = (reach.lanes === 2 ? (sign * reach.width) / 4 : 0) - track.foot(x, y).offset;
  const middle = lane + oneOf(-1, 1) * between(0, 1.1) * ship.beam;
  const [half, gap] = [between(0.2, 0.6) * ship.beam, (reach.width - ship.beam) / 2];
  const flow = { depth: 1.12 * ship.draught, tide: port.lowTide, speed: 0.7 * speed, gap, centreGap: gap };
  const passable = Math.max(
    1.11 * ship.draught,
    ship.draught + port.rules.minClearance + squatOf(ship, reach, flow, true) + 0.3,
  );
  const depth = passable - port.lowTide - (kind === 'obeying' ? 0 : between(0, 2));
  return { from, to: from + between(15, 120), left: middle - half, right: middle + half, depth };
}

export function drawSurvey(voyage) {
  const draw = chance(voyage.seed + 4);
  if (!draw.happens(0.2)) return;
  const { port, kind } = voyage;
  const patched = ['careless', 'faulty', 'obeying'].includes(kind) && draw.happens(0.7);
  port.survey = {
    cell: Math.max(2, Math.round(port.ship.beam * draw.between(0.8, 1.4)) / 10),
    /** The config gives no depth or section for a reach, and no width for one with banks. */
    bare: draw.happens(0.5),
    patches: patched ? [drawPatch(draw, voyage)] : [],
  };
}

/** Each is `{ cell, soundings() }`, and a sounding is `[x, y, depth]`. */
export function surveysOf(port) {
  const { line, reaches, survey, ship } = port;
  const beyondEnds = 2 * ship.length + 1000;
  const points = Array.from({ length: Math.ceil((line.length + 2 * beyondEnds) / 100) + 1 }, (_, step) =>
    line.at(100 * step - beyondEnds),
  );
  function* soundings(cell: number, halfWidthOf) {
    const blocks = new Set<string>();
    const reach = Math.ceil(Math.max(...reaches.map(halfWidthOf)) / BLOCK) + 1;
    for (const { x, y } of points)
      for (let east = -reach; east <= reach; east++)
        for (let north = -reach; north <= reach; north++)
          blocks.add(`${Math.floor(x / BLOCK) + east} ${Math.floor(y / BLOCK) + north}`);
    for (const [west, south] of [...blocks].map((block) => block.split(' ').map((index) => Number(index) * BLOCK))) {
      const middle = line.foot(west + BLOCK / 2, south + BLOCK / 2);
      if (
        middle.off >
        BLOCK + Math.max(...[-1, 0, 1].map((next) => halfWidthOf(reaches[middle.leg + next] ?? reaches[middle.leg])))
      )
        continue;
      const near = line.near(middle.run, 1.5 * BLOCK + middle.off);
      for (let y = Math.ceil(south / cell) * cell; y < south + BLOCK; y += cell) {
        for (let x = Math.ceil(west / cell) * cell; x < west + BLOCK; x += cell) {
          const foot = line.foot(x, y, near);
          if (foot.off <= halfWidthOf(reaches[foot.leg])) yield [x, y, bedAt(port, foot, () => false)];
        }
      }
    }
  }
  return [
    { cell: survey.cell, soundings: () => soundings(survey.cell, ({ width = 300 }) => width / 2 + 60) },
    {
      cell: COARSE.cell,
      soundings: () => soundings(COARSE.cell, ({ width = 0 }) => Math.max(COARSE.halfWidth, width / 2 + 100)),
    },
  ];
}
