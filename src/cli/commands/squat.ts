import { digits, formatIn } from '../../core/base/format.ts';
import { figure, roundDown } from '../../core/base/rounding.ts';
import { KNOT } from '../../core/base/units.ts';
import { DEFAULT_FORMULA } from '../../core/setup/method-ids.ts';
import { bankFactorOfCase, flowOfCase, lyingOfCase, squatCaseSchema } from '../../core/ship/squat/case.ts';
import { canPredict, type Flow, froudeNumber, isAground } from '../../core/ship/squat/flow.ts';
import { compareFormulas, endsOf, type FormulaResult } from '../../core/ship/squat/formulas.ts';
import { driftFactor, type Lying, predictionBy, slenderEnds } from '../../core/ship/squat/predict.ts';
import { slenderBodySquat } from '../../core/ship/squat/slender-body.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

interface Row extends Omit<FormulaResult, 'id'> {
  id: string;
  bow: number | null;
  stern: number | null;
  estimate?: { bow: number | null; stern: number | null };
}

/** Its ends are the theory's own bound. Its value is what the budget would take. */
function slenderRow(result: FormulaResult, flow: Flow, lying: Lying, speed: number): Row {
  if (result.value === null) return { ...result, bow: null, stern: null, estimate: { bow: null, stern: null } };
  const { bound, estimate } = slenderBodySquat(flow, lying.gap, speed);
  const [factor, counted] = [driftFactor(flow, lying.drift), slenderEnds(flow, lying, () => bound)(speed)];
  return {
    ...result,
    value: figure(result.valid ? factor * Math.max(bound.bow, bound.stern) : Math.max(counted.bow, counted.stern)),
    bow: figure(factor * bound.bow),
    stern: figure(factor * bound.stern),
    estimate: { bow: figure(estimate.bow), stern: figure(estimate.stern) },
  };
}

/** Without the bank factor, which is given apart. */
function rowOf(result: FormulaResult, flow: Flow, lying: Lying, speed: number): Row {
  if (result.id === 'slender-body') return slenderRow(result, flow, lying, speed);
  if (result.value === null) return { ...result, bow: null, stern: null };
  const value = predictionBy(result.id, flow, {}, { ...lying, bankEffect: 0 }).curve(speed);
  const { bow, stern } = endsOf(result.id, flow, value);
  return { ...result, value: figure(value), bow: figure(bow), stern: figure(stern) };
}

export default function squat(options: { json?: boolean }): void {
  const given = checkedFlags(squatCaseSchema, options);
  const flow = flowOfCase(given);
  const [speed, lying] = [given.speed * KNOT, lyingOfCase(given, flow)];
  const bankFactor = canPredict(flow, speed) ? bankFactorOfCase(given, flow, speed) : null;
  const formulas = compareFormulas(flow, speed).map((each) => rowOf(each, flow, lying, speed));
  const result = {
    value: figure(bankFactor && predictionBy(DEFAULT_FORMULA, flow, {}, lying).curve(speed)),
    formula: DEFAULT_FORMULA,
    froude: figure(froudeNumber(flow, speed)),
    criticalSpeedKn: roundDown(flow.criticalSpeed / KNOT, 3),
    bankFactor: figure(bankFactor),
    formulas,
  };
  if (options.json) {
    printJson(result);
    return;
  }
  const { length, knots } = formatIn('m');
  const rows = formulas.map(({ id, bow, stern, outsideLimits }) => [
    id,
    length(bow, 'up'),
    length(stern, 'up'),
    outsideLimits.length > 0 ? `outside its limits: ${outsideLimits.join(', ')}` : '',
  ]);
  const reason = isAground(flow) ? 'the ship is aground' : 'the speed is at or above the critical one';
  print(
    result.value === null
      ? `No prediction: ${reason}.`
      : `Squat ${length(result.value, 'up')} by ${DEFAULT_FORMULA}, with a bank factor of ${digits(bankFactor, 2, 'up')}`,
    `Section ${flow.section}, Froude number ${digits(result.froude, 2, 'up')}, critical speed ${knots(result.criticalSpeedKn, 'down')}`,
    ...((given.bankDistance ?? 0) < 0 ? ['The hull is over the bank, where there is less water than --depth.'] : []),
    '',
    table([['Formula', 'Bow', 'Stern', ''], ...rows]),
  );
}
