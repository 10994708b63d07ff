import { chance, KN } from './chance.ts';
import { CONDUCT } from './conduct.ts';
import { configOf } from './config.ts';
import { instrumentsOf, otherShip } from './instruments.ts';
import { productFor } from './product.ts';
import { drawSurvey, surveysOf } from './survey.ts';
import { hullPoints, trueClearance } from './truth.ts';
import { drawVoyage } from './voyage.ts';

/** Sails one voyage past the monitor, and holds what it says against the truth. */

export const PROPERTIES = {
  0: 'a crash',
  1: 'safe for over 3 s with 5 cm too little',
  2: 'under the margin at the allowed speed',
  3: 'aground with under a minute of warning',
  4: 'a warning on a sound passage',
  5: 'a warning on a planned passage',
};

/** Time for a helmsman's error to show in her motion, before the minute's warning is due. */
const ERROR_SHOWS_S = 40;
/** A frozen position is to be found within 15 s, and a silent instrument within 5 s. */
const FAULT_SHOWS_S = 15;

/** Plans the passage, and moves the voyage to a departure within a window. False if there is none. */
function adoptPlan(voyage, product, draw) {
  const request = {
    from: new Date(voyage.start).toISOString(),
    hours: 6,
    speed: draw.happens(0.5) ? 'best' : Math.round(draw.between(5.5, voyage.speed / KN) * 10) / 10,
    direction: voyage.sign > 0 ? 'inbound' : 'outbound',
    log: voyage.bridge.log ? 'fitted' : 'none',
  };
  const { windows } = product.plan(request);
  if (windows.length === 0) return false;
  const { open, close } = draw.oneOf(...windows);
  const departure = Math.round(draw.between(Date.parse(open), Date.parse(close)) / 60_000) * 60_000;
  voyage.plan = product.plan({ ...request, departure: new Date(departure).toISOString() });
  const { port } = voyage;
  const [later, { tide, hoursFromHighWater }] = [(departure - voyage.start) / 1000, port];
  port.tide = (second: number) => tide(second + later);
  port.hoursFromHighWater = (second: number) => hoursFromHighWater(second + later);
  voyage.start = departure;
  voyage.asked = request.speed;
  return true;
}

function judgeOf(voyage, result) {
  const { kind, port, error, fault } = voyage;
  const required = port.rules.minClearance;
  const fail = (property: number, second: number, what: string) => {
    if (!result.failures.some((each) => each.property === property && (property < 4 || each.what === what)))
      result.failures.push({ property, second, what });
  };
  let [falselySafeS, warnedSince] = [0, null];
  return ({ second }, evident, truth, snapshot) => {
    const loud = snapshot.alerts.filter(({ priority, state }) => priority !== 'caution' && state !== 'rectified');
    warnedSince = loud.length > 0 ? (warnedSince ?? second) : null;
    const hidden = fault && second >= fault.second && second < fault.second + FAULT_SHOWS_S;
    falselySafeS = snapshot.status === 'safe' && evident.clearance < required - 0.05 && !hidden ? falselySafeS + 1 : 0;
    if (falselySafeS > 3)
      fail(1, second, `${evident.clearance.toFixed(2)} m, shown as ${snapshot.clearance.predicted}`);
    if (kind === 'obeying' && truth.clearance < required - 0.05)
      fail(2, second, `${truth.clearance.toFixed(2)} m of ${required}`);
    if (kind === 'sound' || kind === 'planned')
      for (const { id, details } of loud) fail(kind === 'sound' ? 4 : 5, second, `${id} ${details.causes ?? ''}`);
    if (truth.underKeel > 0) return true;
    const knowable = error ? error.began !== null && second - error.began >= 60 + ERROR_SHOWS_S : second > 70;
    if (knowable && truth.charted && !fault && port.shoals.length === 0) {
      result.warningS = second - (warnedSince ?? second);
      if (result.warningS < 60) fail(3, second, `${result.warningS} s (${error?.kind ?? 'too little water'})`);
    }
    return false;
  };
}

/** `earlier` is for a release that knows no radius or survey. `watch` is called each second, for looking into a failure. */
export async function runTrial(seed: number, { earlier = false, watch = null } = {}) {
  const voyage = drawVoyage(seed);
  if (!earlier) drawSurvey(voyage);
  const { port, meeting, kind } = voyage;
  const product = await productFor(
    configOf(voyage, earlier),
    port.survey && { surveys: surveysOf(port), map: port.map },
  );
  const result = {
    seed,
    kind,
    fit: voyage.bridge.fit,
    surveyed: Boolean(port.survey),
    swell: Boolean(port.swell),
    seconds: 0,
    failures: [],
    warningS: null,
  };
  if (kind === 'planned' && !adoptPlan(voyage, product, chance(seed + 3))) return result;
  const [monitor, sense, judge] = [
    product.monitor(voyage.start),
    instrumentsOf(voyage, chance(seed + 2)),
    judgeOf(voyage, result),
  ];
  const points = hullPoints(port.ship);
  const passage = CONDUCT[kind](voyage, chance(seed + 1));
  for (let step = passage.next(); !step.done; ) {
    const state = step.value;
    state.meeting =
      meeting !== null &&
      Math.abs(otherShip(voyage, state.second).run - state.run) < (meeting.length + port.ship.length) / 2;
    const truth = trueClearance(port, points, state, () => true);
    const unseen = port.shoals.some(({ soundedS }) => soundedS < 3);
    const evident = unseen ? trueClearance(port, points, state, ({ soundedS }) => soundedS >= 3) : truth;
    const snapshot = monitor(state.second, sense(state, truth.squat));
    watch?.({ voyage, state, truth, snapshot });
    result.seconds++;
    if (!judge(state, evident, truth, snapshot)) break;
    step = passage.next(snapshot);
  }
  return result;
}
