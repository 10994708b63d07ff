import { item } from '../../base/maths.ts';
import type { Reach } from '../../setup/channel.ts';
import { type Point, pointInWords } from '../../setup/coordinates.ts';
import type { Problem } from '../../setup/problems.ts';
import { distanceBetween, lengthOf } from './geodesy.ts';

const WIDEST_GAP = 50;
/** No sea reaches further south. */
const SOUTHERNMOST = -78.8;
const LONG_LEG = 50_000;

const SLIPS: [string, (point: Point) => Point][] = [
  ['are its latitude and longitude swapped?', ([latitude, longitude]) => [longitude, latitude]],
  ['has its longitude the wrong sign?', ([latitude, longitude]) => [latitude, -longitude]],
  ['has its latitude the wrong sign?', ([latitude, longitude]) => [-latitude, longitude]],
];

/** The slip of the pen that would explain why a point lies so far from its neighbour. */
function slipOf(point: Point, neighbour: Point): string | undefined {
  const apart = distanceBetween(point, neighbour);
  if (apart < LONG_LEG) return undefined;
  return SLIPS.find(([, mend]) => distanceBetween(mend(point), neighbour) < Math.min(LONG_LEG, apart / 20))?.[0];
}

function gapBefore({ line }: Reach, earlier: Reach): string | null {
  const [start, end] = [item(line, 0), item(earlier.line, earlier.line.length - 1)];
  const gap = distanceBetween(end, start);
  if (gap <= WIDEST_GAP) return null;
  const far = item(line, line.length - 1);
  const meets = (a: Point, b: Point): boolean => distanceBetween(a, b) <= WIDEST_GAP;
  const backwards = meets(end, far) || meets(item(earlier.line, 0), start) || meets(item(earlier.line, 0), far);
  const mend =
    slipOf(start, end) ??
    (backwards ? 'reaches and their points must run in order from the sea' : 'join them, or add a reach between');
  return `starts ${Math.round(gap)} m from the end of "${earlier.name}": ${mend}`;
}

function problemsOfReach(reach: Reach, earlier: Reach | undefined): Problem[] {
  const { line, surveyedDepths } = reach;
  const inland = line.find(([latitude]) => latitude < SOUTHERNMOST);
  const slips = line.slice(1).map((point, index) => slipOf(point, item(line, index)));
  const slipAt = slips.findIndex(Boolean);
  const messages = [
    inland && `${pointInWords(inland)} is inside Antarctica: are latitude and longitude swapped?`,
    slipAt >= 0 && `point ${slipAt + 2} lies far from the one before: ${slips[slipAt]}`,
    earlier && gapBefore(reach, earlier),
  ];
  const problems = messages.flatMap((message) => (message ? [{ path: ['line'], message }] : []));
  const [surveyed, length] = [surveyedDepths?.at(-1)?.[0] ?? 0, surveyedDepths ? lengthOf(line) : 0];
  if (surveyed <= length * 1.1 + 100) return problems;
  const message = `run to ${Math.round(surveyed)} m, but the reach is ${Math.round(length)} m long: check their unit, and that they count from its sea end`;
  return [...problems, { path: ['surveyedDepths'], message }];
}

/** Swapped angles, lost signs, and reaches that do not join. Paths start at the reach's index. */
export function geometryProblems(reaches: readonly Reach[]): Problem[] {
  return reaches.flatMap((reach, index) =>
    problemsOfReach(reach, reaches[index - 1]).map(({ path, message }) => ({ path: [index, ...path], message })),
  );
}
