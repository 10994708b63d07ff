import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { digits } from '../../core/base/format.ts';
import { mean } from '../../core/base/maths.ts';
import type { Validation } from '../../core/review/schemas.ts';
import { mayOperate } from '../connection.ts';
import { Refused, Upload } from '../parts/form.tsx';
import { Graph, ZoomButtons } from '../parts/graph.tsx';
import type { Line, Span } from '../parts/graph-drawing.ts';
import { lengthsOf } from '../parts/passage-lines.ts';
import { Table } from '../parts/table.tsx';
import { format, t, unit } from '../prefs.ts';
import { type Answer, apiPath, request, useApi } from '../request.ts';
import { basisText, leftOutText, MARKS } from '../words.ts';
import { Filters, SimulatedMark, selection } from './filters.tsx';
import { FormulaScores, Gain, MotionScore } from './scores.tsx';

/** Ships and depths differ, so a formula's curve is the mean of what it said for the points in each half knot. */
function Scatter({ result: { points, formulas, compared }, chosen }: { result: Validation; chosen: string }): VNode {
  const [range, onZoom] = useState<Span | null>(null);
  const bins = [...new Set(points.map(({ speedKn }) => Math.round(speedKn * 2)))].map((bin) =>
    points.filter(({ speedKn }) => Math.round(speedKn * 2) === bin),
  );
  const rows = [
    ...points.map(({ speedKn, measured }) => ({ x: speedKn, measured, bin: [] })),
    ...bins.map((bin) => ({ x: mean(bin.map(({ speedKn }) => speedKn)), measured: null, bin })),
  ].sort((a, b) => a.x - b.x);
  const curveOf = (id: string): Line => {
    const values = lengthsOf(
      rows,
      ({ bin }) => mean(bin.flatMap((point) => point.formulas[compared.indexOf(id)] ?? [])) || null,
    );
    return {
      name: id,
      values,
      sparse: true,
      ...(id === chosen ? { colour: 'accent', look: 'marked' } : { colour: 'soft', look: 'thin' }),
    };
  };
  const dots: Line = {
    name: t('measured', 'medido'),
    colour: 'text',
    look: 'dots',
    values: lengthsOf(rows, ({ measured }) => measured),
  };
  const whole = { from: Math.floor(rows[0]?.x ?? 0), to: Math.ceil((rows.at(-1)?.x ?? 0) + 0.05) };
  const title = t(`Squat (${unit.value}) against speed`, `Asentamiento (${unit.value}) frente a velocidad`);
  return (
    <>
      <Graph
        title={title}
        xs={rows.map(({ x }) => x)}
        x={(value) => `${value} kn`}
        lines={[...formulas.map(({ id }) => curveOf(id)), dots]}
        range={range ?? whole}
        onZoom={onZoom}
        includes={[0]}
        namesAtEnds
      />
      <ZoomButtons whole={whole} range={range} onZoom={onZoom} />
    </>
  );
}

function Fit({ result }: { result: Validation }): VNode {
  const { fittedCoefficient: fit, formulas, samples, transits, basis } = result;
  const [picked, setPicked] = useState<string | null>(null);
  const chosen = picked ?? formulas[0]?.id ?? '';
  return (
    <>
      <h3 data-testid="fit">
        {`${t('Fitted coefficient', 'Coeficiente ajustado')} ${fit.value?.toFixed(2)} (95 %: ${digits(fit.low, 2, 'down')}–${digits(fit.high, 2, 'up')}) `}
        <small>{`${samples} ${t('measurements from', 'medidas de')} ${transits} ${t('transits or runs', 'tránsitos o ensayos')}; ${basis && basisText(basis)}`}</small>
      </h3>
      {fit.snippet ? (
        <div class="panel">
          {t(
            'This covers 95 % of the measurements. Nothing changes until you put it in the config.',
            'Esto cubre el 95 % de las medidas. Nada cambia hasta que lo ponga en la configuración.',
          )}
          <pre>{fit.snippet}</pre>
        </div>
      ) : (
        <p>
          {t(
            'No coefficient is offered for live use: that takes bow and stern, speed through the water, and a fit of 1 or more.',
            'No se ofrece coeficiente para navegar: hacen falta proa y popa, velocidad en el agua y un ajuste de 1 o más.',
          )}
        </p>
      )}
      <Gain result={result} />
      <div class="scores">
        <div class="panel">
          <Scatter result={result} chosen={chosen} />
        </div>
        <FormulaScores result={result} chosen={chosen} onPick={setPicked} />
      </div>
    </>
  );
}

function Reaches({ reaches }: Pick<Validation, 'reaches'>): VNode {
  const { length } = format();
  const verdicts = {
    holds: `${MARKS.safe} ${t('holds', 'se cumple')}`,
    exceeded: <b class="problem">{t('exceeded', 'superado')}</b>,
    'insufficient-data': t('insufficient data', 'datos insuficientes'),
  };
  const several = new Set(reaches.map(({ channel }) => channel)).size > 1;
  const rows = reaches.map(
    ({
      name,
      channel,
      verdict,
      designSquat,
      maxMeasuredSquat,
      basis,
      byGroundSpeed,
      passages,
      faster,
      leastMargin,
    }) => [
      several ? `${channel}: ${name}` : name,
      verdicts[verdict],
      length(designSquat, 'down'),
      length(maxMeasuredSquat, 'up'),
      basis && `${basisText(basis)}${byGroundSpeed ? t('; ground speed', '; velocidad sobre el fondo') : ''}`,
      `${passages}`,
      faster.passages > 0 ? `${faster.passages}, ≤ ${length(faster.maxMeasuredSquat, 'up')}` : '0',
      length(leastMargin, 'down'),
    ],
  );
  return (
    <Table
      label={t('Reaches', 'Tramos')}
      testId="verdicts"
      rows={rows}
      head={[
        t('Reach', 'Tramo'),
        t('Verdict', 'Dictamen'),
        t('Design squat', 'Asentamiento de diseño'),
        t('Measured', 'Medido'),
        t('Basis', 'Base'),
        t('Passages', 'Pasos'),
        t('Faster than design', 'Más rápidos'),
        t('Least margin left', 'Margen mínimo'),
      ]}
    />
  );
}

export default function ValidationPage(): VNode {
  const [brought, setBrought] = useState<(Answer<Validation> & { name: string }) | null>(null);
  const stored = useApi<Validation>(apiPath('validation', selection(true)));
  const { value, refusal } = brought ?? stored;
  const bring = async ([file]: File[]): Promise<void> =>
    file && setBrought({ name: file.name, ...(await request<Validation>(apiPath('validation/table'), 'POST', file)) });
  return (
    <div class="page review">
      <div class="row">
        <h2>
          {t('Measured squat against the design', 'Asentamiento medido frente al diseño')}
          {brought && `: ${brought.name}`} <SimulatedMark when={value?.simulated ?? false} />
        </h2>
        {brought && (
          <button type="button" onClick={() => setBrought(null)}>
            {t('Back to the log', 'Volver al registro')}
          </button>
        )}
        {mayOperate.value && (
          <Upload label={t('Measurements from CSV', 'Medidas desde CSV')} multiple={false} onFiles={bring} />
        )}
      </div>
      {!brought && <Filters statistics />}
      <Refused refusal={refusal} />
      {value && value.reaches.length > 0 && <Reaches reaches={value.reaches} />}
      {value &&
        (value.samples > 0 ? (
          <Fit result={value} />
        ) : (
          <p>
            {t(
              'Insufficient data: no squat was measured. That takes RTK height with a rest, or a sounder over surveyed depths.',
              'Datos insuficientes: no se midió el asentamiento. Hace falta altura RTK con un reposo, o sonda sobre un fondo sondeado.',
            )}
          </p>
        ))}
      {value?.motion && <MotionScore motion={value.motion} />}
      <p class="soft">{value && leftOutText(value.leftOut)}</p>
    </div>
  );
}
