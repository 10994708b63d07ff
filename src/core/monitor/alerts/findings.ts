import { least } from '../../base/maths.ts';
import { figure } from '../../base/rounding.ts';
import { KNOT } from '../../base/units.ts';
import {
  type Budget,
  budgetAt,
  clearanceAt,
  marginAt,
  obstacleAt,
  soundingSwing,
  squatAt,
} from '../../clearance/budget.ts';
import { MAKING_WAY } from '../../sensing/motion.ts';
import { PIANC_MARGIN } from '../../ship/margins/pianc.ts';
import { depthRatio } from '../../ship/squat/flow.ts';
import type { Situation } from '../situation.ts';
import { type BoardState, isRaised } from './board.ts';
import { CLEARANCE_BAND, type Finding, type Findings, GOOD, judge, NEAR, SPEED_BAND, UNKNOWN } from './catalogue.ts';
import { instrumentsDisagree, positionDisputed, positionStuck, sensorLost } from './instrument-findings.ts';
import {
  laneTooWide,
  lowClearanceAhead,
  narrowAhead,
  noSafeSpeed,
  planLapsed,
  tideEnding,
  tideUnknown,
} from './passage-findings.ts';
import { cardOld, clockDoubtful, diskLow, portData, recordingStopped } from './unit-findings.ts';
import { shallowForWaves, wavesOld } from './wave-findings.ts';

/** An acknowledged clearance alarm must not hide a worse shoal, so it calls again for this much less water. */
const MUCH_WORSE = 0.3;
const TOE_BAND = 3;
const SQUAT_TOLERANCE = 0.1;
/** What a sounder, its installation and a predicted tide can differ by in good order. */
const SOUNDER_TOLERANCE = 0.3;

function lowClearance(
  { chart, budget, sounder, shoal, motion, sensors, setup, blind }: Situation,
  raisedBy: string | undefined,
): Finding {
  const { speed, alarmSpeed: through } = motion;
  const required = budget?.required ?? setup.rules.minClearance ?? PIANC_MARGIN;

  // Away from the chart only speed can leave the ship without a prediction; for the rest the sounder speaks.
  const obstacle = budget && (chart || !sounder?.unconfirmed) ? obstacleAt(budget, through) : null;
  const byChart = chart ? marginAt(chart, through) : obstacle === 'critical-speed' ? -1 : null;
  const awaited = sounder?.firstEcho && sounder.unconfirmed;
  const found = least(sounder && !awaited ? sounder.confirmed : null, shoal?.clearance ?? null);
  const bySounder = found === null ? null : found - required;
  const spare = least(byChart, bySounder);
  const finding = judge(spare, CLEARANCE_BAND, () => {
    const sounded = spare === bySounder;
    return {
      causes: sounded
        ? ['measured', ...(found === shoal?.clearance ? ['under-hull'] : [])]
        : [(chart?.bankGap ?? 0) < 0 ? 'bank' : (obstacle ?? 'predicted')],
      value: figure(sounded ? found : chart && clearanceAt(chart, through)),
      limit: figure(required),
    };
  });
  if (finding.level === 'bad') {
    const { value = null } = finding.details;
    return { ...finding, gravity: value === null ? undefined : -value / MUCH_WORSE };
  }
  const sounderGone = sensors.depth.value === null && sensors.depth.state !== 'absent';
  const witnessGone = raisedBy === 'measured' ? sounderGone : blind || speed === null;
  return raisedBy !== undefined && witnessGone ? { level: 'unwitnessed' } : finding;
}

function overspeed({ motion: { speed, groundSpeed }, allowed, sounder, outlook }: Situation): Finding {
  if (!speed || !allowed || (sounder?.unconfirmed && allowed.cause === 'clearance')) return UNKNOWN;
  if (groundSpeed < MAKING_WAY) return GOOD;
  const finding = judge(allowed.speed - speed.value, SPEED_BAND, () => ({
    causes: [allowed.cause],
    value: figure(speed.value, KNOT),
    limit: figure(allowed.speed, KNOT),
    ...(allowed.cause === 'ahead' && { reach: outlook?.limit?.reach, distance: figure(outlook?.limit?.distance) }),
  }));
  // A log's noise must not sound a warning at a ship that keeps to the limit.
  const slight = finding.level === 'bad' && speed.value < allowed.speed + SPEED_BAND;
  return slight ? { ...finding, priority: 'caution' } : finding;
}

/** A ship that has water enough on top of the bank may leave the channel. */
function beyondToe({ bankGap, charted, motion }: Situation): Finding {
  const finding = judge(bankGap, TOE_BAND, () => ({ value: figure(bankGap && -bankGap) }));
  const floatsOver = ({ voyage, place, bankGap: gap }: Budget): boolean => {
    if ((gap ?? 0) >= 0 || place.surveyed) return true;
    const top = place.reach?.section === 'trench' ? (place.reach.outsideDepth ?? 0) + place.tide : 0;
    return marginAt(budgetAt(voyage, { ...place, waterDepth: top }), motion.through) >= 0;
  };
  return finding.level === 'bad' && charted.every(floatsOver) ? { ...finding, priority: 'caution' } : finding;
}

function lowDepthRatio({ chart, budget, sounder }: Situation): Finding {
  if (!budget || (!chart && sounder?.unconfirmed)) return UNKNOWN;
  const { minDepthRatio, flow } = budget;
  if (minDepthRatio === null) return GOOD;
  return judge(depthRatio(flow) - minDepthRatio, 0.005, () => ({
    value: figure(depthRatio(flow)),
    limit: minDepthRatio,
  }));
}

function sounderDisagrees({ chart, sounder, motion: { speed } }: Situation): Finding {
  const squat = chart && speed && squatAt(chart, speed.value);
  if (!chart || !sounder || sounder.firstEcho || squat === null) return UNKNOWN;
  const { hull } = chart.flow;
  const promised = chart.staticClearance - squat;
  // With the transducer's place unknown, `measured` was lowered by the whole trim, perhaps needlessly.
  const doubt = chart.voyage.ship.transducerFromBow === undefined ? hull.deepestDraught - hull.transducerDraught : 0;
  const tolerance = SOUNDER_TOLERANCE + doubt + soundingSwing(chart) + chart.survey;
  return judge(sounder.confirmed + tolerance - promised, CLEARANCE_BAND, () => ({
    value: figure(promised - sounder.confirmed),
  }));
}

function outsideDesign({ chart, reach, setup, motion: { speed } }: Situation): Finding {
  if (!chart || !reach) return GOOD;
  const { hull } = chart.flow;
  const designShip = setup.channel?.designShip;
  const spare = (limit: number | undefined, value: number | null): number =>
    limit === undefined || value === null ? Number.POSITIVE_INFINITY : limit - value + 1e-9;
  const spares = {
    speed: spare(reach.design?.speedKn, speed && speed.value / KNOT),
    squat: spare(reach.design?.squat, speed && squatAt(chart, speed.value)),
    length: spare(designShip?.length, hull.length),
    beam: spare(designShip?.beam, hull.beam),
    draught: spare(designShip?.draught, Math.max(chart.voyage.ship.draughtFore, chart.voyage.ship.draughtAft)),
  };
  const causes = (Object.keys(spares) as (keyof typeof spares)[]).filter((name) => spares[name] < 0);
  if (causes.length > 0) return { level: 'bad', details: { causes, reach: reach.name } };
  return spares.speed < 0.2 || spares.squat < 0.02 ? NEAR : GOOD;
}

/** The budget takes any excess at once. The warning waits for one that noise does not explain. */
function squatExceeded({ measured, grid }: Situation): Finding {
  // Over a seabed, what a sounder lacks is more likely silt or tide, and has an alert of its own.
  if (!measured || (grid && measured.basis === 'sounder')) return UNKNOWN;
  const { value, predicted, uncertainty } = measured;
  return judge(predicted + Math.min(uncertainty, SQUAT_TOLERANCE) - value, 0.02, () => ({
    value: figure(value),
    limit: figure(predicted),
  }));
}

/** What the situation says about every alert. */
export function findingsOf(situation: Situation, board: BoardState): Findings {
  const { allowed, budget } = situation;
  const clearance = lowClearance(situation, board['low-clearance']?.alert?.details.causes?.[0]);
  // One situation gives one alert: what only repeats the clearance alarm is not raised beside it.
  const alarmed = clearance.level === 'bad' || (clearance.level !== 'good' && isRaised(board, 'low-clearance'));
  const ahead = lowClearanceAhead(situation);
  const otherWater = ahead.level === 'bad' && ahead.details.causes?.[0] === 'blocked';
  const tooFast = overspeed(situation);
  const noSpeed = noSafeSpeed(situation);
  const unlessAlarmed = (finding: Finding): Finding => (alarmed && finding.level === 'bad' ? NEAR : finding);
  return {
    'low-clearance': clearance,
    'no-safe-speed': unlessAlarmed(noSpeed),
    'low-clearance-ahead': otherWater ? ahead : unlessAlarmed(ahead),
    overspeed: allowed?.speed === 0 && noSpeed.level === 'bad' && tooFast.level === 'bad' ? NEAR : tooFast,
    'beyond-toe': beyondToe(situation),
    'narrow-ahead': noSpeed.level === 'bad' ? NEAR : narrowAhead(situation),
    'low-depth-ratio': unlessAlarmed(lowDepthRatio(situation)),
    'sensor-lost': sensorLost(situation),
    'position-disputed': positionDisputed(situation),
    'instruments-disagree': instrumentsDisagree(situation),
    'position-stuck': positionStuck(situation),
    'sounder-disagrees': sounderDisagrees(situation),
    'lane-too-wide': noSpeed.level === 'bad' ? NEAR : laneTooWide(situation),
    'shallow-for-waves': unlessAlarmed(shallowForWaves(situation)),
    'waves-old': wavesOld(situation),
    'tide-unknown': tideUnknown(situation),
    'tide-ending': tideEnding(situation),
    'outside-design': budget ? outsideDesign(situation) : GOOD,
    'clock-doubtful': clockDoubtful(situation),
    'port-data': portData(situation),
    'plan-lapsed': planLapsed(situation),
    'card-old': cardOld(situation),
    'squat-exceeded': squatExceeded(situation),
    'recording-stopped': recordingStopped(situation),
    'disk-low': diskLow(situation),
    'log-replaced': situation.storage.replaced ? { level: 'bad', details: {} } : GOOD,
  };
}
