import { digits, formatIn } from '../../core/base/format.ts';
import { figure, roundDown } from '../../core/base/rounding.ts';
import { KNOT } from '../../core/base/units.ts';
import { DEFAULT_FORMULA } from '../../core/setup/method-ids.ts';
import { bankFactorOfCase, flowOfCase, squatCaseSchema } from '../../core/ship/squat/case.ts';
import { canPredict, froudeNumber, isAground } from '../../core/ship/squat/flow.ts';
import { compareFormulas, endsOf } from '../../core/ship/squat/formulas.ts';
import { checkedFlags } from '../flags.ts';
import { print, printJson, table } from '../output.ts';

export default function squat(options: { json?: boolean }): void {
  const given = checkedFlags(squatCaseSchema, options);
  const flow = flowOfCase(given);
  const speed = given.speed * KNOT;
  const bankFactor = canPredict(flow, speed) ? bankFactorOfCase(given, flow, speed) : null;
  const formulas = compareFormulas(flow, speed).map(({ id, value, valid, outsideLimits }) => {
    const ends = value === null ? null : endsOf(id, flow, value);
    return { id, value: figure(value), valid, bow: figure(ends?.bow), stern: figure(ends?.stern), outsideLimits };
  });
  const plain = formulas.find(({ id }) => id === DEFAULT_FORMULA)?.value ?? null;
  const result = {
    value: figure(plain && bankFactor && plain * bankFactor),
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
