import type { VNode } from 'preact';
import { digits } from '../../core/base/format.ts';
import type { Score, Validation } from '../../core/review/schemas.ts';
import { Table } from '../parts/table.tsx';
import { format, t } from '../prefs.ts';

const percent = (share: number): string => `${digits(100 * share, 0, 'up')} %`;

export function FormulaScores({
  result,
  chosen,
  onPick,
}: {
  result: Validation;
  chosen: string;
  onPick(id: string): void;
}): VNode {
  const { length } = format();
  const atEnd = (score: Score | null): string | null =>
    score && `${length(score.bias, 'down')}, ${percent(score.underShare)}`;
  const rows = result.formulas.map(({ id, bias, rmse, underShare, bow, stern }) => [
    <button key={id} type="button" class="link" aria-pressed={id === chosen} onClick={() => onPick(id)}>
      {id}
    </button>,
    length(bias, 'down'),
    length(rmse, 'up'),
    percent(underShare),
    atEnd(bow),
    atEnd(stern),
  ]);
  const head = [
    t('Formula', 'Fórmula'),
    t('Bias', 'Sesgo'),
    'RMS',
    t('Under', 'Por debajo'),
    t('Bow: bias, under', 'Proa: sesgo, debajo'),
    t('Stern: bias, under', 'Popa: sesgo, debajo'),
  ];
  return <Table label={t('Formulas', 'Fórmulas')} testId="formulas" rows={rows} head={head} />;
}

/** The most that the port could win by a formula that the measurements support. */
export function Gain({ result: { formulas, formulaInUse, samples, transits } }: { result: Validation }): VNode {
  const [best] = formulas.filter(({ gain }) => gain?.supported && gain.draught > 0).sort((a, b) => a.bias - b.bias);
  const evidence = t(
    `${samples} measurements from ${transits} transits or runs`,
    `${samples} medidas de ${transits} tránsitos o ensayos`,
  );
  const [draught, minutes] = [format().length(best?.gain?.draught, 'down'), best?.gain?.windowMin];
  const won = t(
    `${draught} of draught${minutes ? `, or about ${minutes} min of a tidal window` : ''}`,
    `${draught} de calado${minutes ? `, o unos ${minutes} min de ventana de marea` : ''}`,
  );
  return (
    <p data-testid="gain">
      {best
        ? t(
            `Changing from ${formulaInUse} to ${best.id} would gain ${won}, on average. The evidence is ${evidence}.`,
            `Cambiar de ${formulaInUse} a ${best.id} daría de media ${won}. Se basa en ${evidence}.`,
          )
        : t(
            `On ${evidence}, no change of formula gains water. A change needs five transits with bow and stern, and a formula that is under in at most 5 % at each end.`,
            `Con ${evidence}, ningún cambio de fórmula gana agua. Hacen falta cinco tránsitos con proa y popa, y una fórmula que quede por debajo como mucho en el 5 % en cada extremo.`,
          )}
    </p>
  );
}

export function MotionScore({ motion }: { motion: NonNullable<Validation['motion']> }): VNode {
  const { length } = format();
  const { seconds, measured, bias, rmse, underShare } = motion;
  return (
    <>
      <h3>
        {t(
          'Keel motion in waves, predicted against measured',
          'Movimiento de la quilla en olas, previsto frente a medido',
        )}
      </h3>
      <Table
        label={t('Motion', 'Movimiento')}
        testId="motion"
        head={[
          t('Evidence', 'Datos'),
          t('Measured amplitude', 'Amplitud medida'),
          t('Bias', 'Sesgo'),
          'RMS',
          t('Under', 'Por debajo'),
        ]}
        rows={[
          [
            `${Math.round(seconds / 60)} min`,
            length(measured, 'up'),
            length(bias, 'down'),
            length(rmse, 'up'),
            percent(underShare),
          ],
        ]}
      />
    </>
  );
}
