import { DEGREE, KNOT } from '../../base/units.ts';
import type { ChannelSection } from '../../setup/channel.ts';
import {
  type DriftCase,
  driftAt,
  driftsAsLoaded,
  minimumSpeed,
  type Relative,
  STEERAGE,
} from '../../ship/drift/lane.ts';
import type { Budget } from '../budget.ts';
import type { Meeting } from '../meetings.ts';
import { overhang } from '../path/lane.ts';
import { shelterIn, steeringSection } from '../steering.ts';
import type { Approach, CellAhead } from './approach.ts';

/** The first place ahead that is too narrow for her lane or for a meeting. */

export interface Narrows {
  cause: 'lane' | 'meeting' | 'meeting-in-bend';
  cellAhead: CellAhead;
  width: number;
  needed: number;
}

/** Through less of a turn than this, over her length and back, the channel is as good as straight. */
const LEAST_BEND = 2.5 * DEGREE;

function sectionOver(
  { reach }: CellAhead['cell'],
  { surveyed }: Budget['place'],
  { hull }: Budget['flow'],
): ChannelSection {
  return steeringSection({ reach, surveyed }, hull.deepestDraught);
}

function turnedBy({ ahead, across }: Relative, angle: number): Relative {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return { ahead: ahead * cos + across * sin, across: across * cos - ahead * sin };
}

/** A current that she has measured belongs to the reach that she is in. Further on, the table or `currentKn` counts. */
function currentOver(
  { cell, stream }: CellAhead,
  { voyage, flow, place }: Budget,
  { drift, sign }: Approach,
): Pick<DriftCase, 'current' | 'shelter'> {
  const course = cell.bearing + (sign > 0 ? 0 : Math.PI);
  if (drift.current && drift.reach === cell.reach)
    return { current: turnedBy(drift.current, course - drift.course), shelter: 1 };
  const current = stream
    ? turnedBy({ ahead: stream.drift, across: 0 }, course - stream.set)
    : { ahead: 0, across: voyage.conditions.currentKn * KNOT };
  return { current, shelter: shelterIn(sectionOver(cell, place, flow), place.tide, flow.hull.deepestDraught) };
}

function meetingOver({ cell, distance }: CellAhead, { meetings, bow, stern }: Approach): Meeting | undefined {
  const length = Math.abs(bow - stern);
  return meetings.find(
    (meeting) =>
      distance <= meeting.distance + length / 2 && distance + cell.to - cell.from >= meeting.distance - length,
  );
}

function fitsWithin(given: DriftCase, speed: number): boolean {
  return driftAt(given, speed).fits || (minimumSpeed(given) ?? Number.POSITIVE_INFINITY) <= speed;
}

function narrowsAt(
  cellAhead: CellAhead,
  budget: Budget,
  approach: Approach,
  meeting: Meeting | undefined,
): Narrows | null {
  const { cell, limit } = cellAhead;
  const { ship } = budget.voyage;
  const { wind, course } = approach.drift;
  const [width, swing] = [sectionOver(cell, budget.place, budget.flow).width ?? 0, overhang(ship, cell)];
  const given: DriftCase = {
    size: ship,
    loaded: driftsAsLoaded(ship),
    ...currentOver(cellAhead, budget, approach),
    wind: wind && turnedBy(wind, cell.bearing + (approach.sign > 0 ? 0 : Math.PI) - course),
    waveHeight: budget.sea.height,
    width: width - swing,
    other: meeting?.size ?? null,
  };
  const found = (cause: Narrows['cause']): Narrows => ({
    cause,
    cellAhead,
    width,
    needed: driftAt(given, limit.speed).widthNeeded + swing,
  });
  if (!fitsWithin(given, limit.speed))
    return found(meeting && fitsWithin({ ...given, other: null }, limit.speed) ? 'meeting' : 'lane');
  return meeting && cell.bend && cell.headings.swing >= LEAST_BEND ? found('meeting-in-bend') : null;
}

export function widthAhead(cellsAhead: readonly CellAhead[], approach: Approach): Narrows | null {
  let inBend: Narrows | null = null;
  let judged: CellAhead | null = null;
  let narrowest = 0;
  for (const cellAhead of cellsAhead) {
    const { cell, budget, limit } = cellAhead;
    const width = budget && !cell.offChannel ? sectionOver(cell, budget.place, budget.flow).width : undefined;
    if (!budget || width === undefined || limit.speed < STEERAGE) continue;
    const meeting = meetingOver(cellAhead, approach);
    const asBefore =
      judged?.cell.reach === cell.reach &&
      judged.cell.bend === cell.bend &&
      limit.speed >= judged.limit.speed &&
      width >= narrowest;
    if (asBefore && !meeting && !cellAhead.stream) continue;
    judged = cellAhead;
    narrowest = width;
    const narrows = narrowsAt(cellAhead, budget, approach, meeting);
    if (narrows && narrows.cause !== 'meeting-in-bend') return narrows;
    inBend ??= narrows;
  }
  return inBend;
}
