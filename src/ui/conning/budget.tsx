import type { VNode } from 'preact';
import { digits } from '../../core/base/format.ts';
import { sum } from '../../core/base/maths.ts';
import type { Snapshot } from '../../core/monitor/snapshot/schema.ts';
import { worseClearance } from '../../core/review/transit/breaches.ts';
import { Drawing, type Size } from '../parts/drawing.tsx';
import { format, t } from '../prefs.ts';
import { WavesLine } from './waves.tsx';

interface Term {
  name: string;
  value: number | null;
  origin: string;
  look: string;
}

function squatOrigin({ squat, budget }: Snapshot): string {
  if ((budget.squat ?? 0) > (squat.value ?? 0) + 0.005) return t('measured', 'medido');
  const factor = (squat.bankFactor ?? 1) * (squat.meetingFactor ?? 1);
  const cause = (squat.meetingFactor ?? 1) > 1 ? t('meeting', 'cruce') : t('bank', 'talud');
  const formula = `${squat.formula}${squat.outsideLimits.length > 0 ? t(', off limits', ', fuera de rango') : ''}`;
  if (squat.deepestEnd)
    return squat.deepestEnd === 'bow'
      ? t('bow is deepest', 'cala más la proa')
      : t('stern is deepest', 'cala más la popa');
  return factor >= 1.02 ? `${formula} ×${digits(factor, 2, 'up')} ${cause}` : formula;
}

function wavesOrigin({ assumed, sea }: Snapshot): string {
  if (sea.motion?.basis === 'measured') return t('measured', 'medido');
  if (assumed.includes('wave-height')) return t('none assumed', 'supuesto nulo');
  return sea.waveHeight ? `Hs ${format().length(sea.waveHeight, 'up')}` : t('none', 'nulo');
}

function surveyOrigin({ budget: { uncertainty, siltation } }: Snapshot): string {
  const { length } = format();
  const parts = [
    uncertainty && `± ${length(uncertainty, 'up')}`,
    siltation && `${t('silt', 'aterram.')} ${length(siltation, 'up')}`,
  ];
  return parts.filter(Boolean).join(', ') || t('port rule', 'norma');
}

function termsOf(now: Snapshot): Term[] {
  const { budget, heel } = now;
  const basis = {
    roll: t('roll', 'balance'),
    'wind-and-turn': t('wind, turn', 'viento, giro'),
    assumed: t('assumed', 'supuesta'),
  }[heel.basis ?? 'assumed'];
  return [
    { name: t('Squat', 'Asentam.'), value: budget.squat, origin: squatOrigin(now), look: 'squat' },
    {
      name: t('Heel', 'Escora'),
      value: budget.heel,
      origin: `${digits(heel.angleDeg, 1, 'up')}° ${basis}`,
      look: 'hull',
    },
    { name: t('Waves', 'Oleaje'), value: budget.waves, origin: wavesOrigin(now), look: 'hatched' },
    { name: t('Survey', 'Sondeo'), value: budget.survey, origin: surveyOrigin(now), look: 'ground' },
  ];
}

function Section({ now, size: { width, height } }: { now: Snapshot; size: Size }): VNode {
  const { length } = format();
  const terms = termsOf(now);
  const left = Math.round(width * 0.24);
  const [surface, keel, seabed] = [12, height * 0.26, height - 16];
  const used = sum(terms.map(({ value }) => value ?? 0));
  // The gap under the keel is drawn to its own scale: beside the draught it would be a hairline.
  const perMetre = (seabed - keel) / Math.max(used, Math.min(now.clearance.static ?? 0, used + 3), 0.5);
  let bottom = keel;
  const bands = terms.map((term) => {
    const top = bottom;
    bottom += (term.value ?? 0) * perMetre;
    return { ...term, top, bottom };
  });
  const charted = now.clearance.predicted !== null || now.reach !== null;
  const rows = [
    {
      name: t('Draught', 'Calado'),
      text: length(now.budget.draught, 'up'),
      origin: `ρ ${digits(now.sea.waterDensity, 0, 'down')}`,
      at: keel - 6,
    },
    ...bands.map(({ name, value, origin, top, bottom: end }) => ({
      name,
      text: length(value, 'up'),
      origin,
      at: (top + end) / 2,
    })),
    {
      name: t('Left', 'Queda'),
      text: length(charted ? now.clearance.predicted : worseClearance(now), 'down'),
      origin: charted ? t('predicted', 'previsto') : t('sounder', 'sonda'),
      at: Math.min(seabed - 2, (bottom + seabed) / 2),
    },
    {
      name: t('Water', 'Agua'),
      text: length(now.waterDepth, 'down'),
      origin: charted ? t('chart + tide', 'carta + marea') : t('sounder', 'sonda'),
      at: seabed,
    },
  ];
  const rowAt = (index: number): number => 10 + (index * (height - 18)) / (rows.length - 1);
  const required = seabed - (now.clearance.required ?? 0) * perMetre;
  return (
    <>
      <path class="water" d={`M0 ${surface}H${left}V${seabed}H0z`} />
      <path class="ground" d={`M0 ${seabed}H${left}V${height}H0z`} />
      <path class="hull" d={`M8 1H${left - 8}V${keel - 8}q0 8 -8 8H16q-8 0 -8 -8z`} />
      {bands.map(
        ({ name, look, top, bottom: end }) =>
          end > top && <path key={name} class={`${look} thin`} d={`M12 ${top}H${left - 12}V${end}H12z`} />,
      )}
      <path class="bold dashed" d={`M0 ${required}H${left}`} />
      {rows.map(({ name, text, origin, at }, index) => (
        <g key={name}>
          <path class="leader" d={`M${left - 10} ${at}H${left}L${left + 16} ${rowAt(index)}`} />
          <text x={left + 20} y={rowAt(index) + 4}>
            {name}
          </text>
          <text x={left + 142} y={rowAt(index) + 4} text-anchor="end" font-weight="700">
            {text}
          </text>
          <text x={left + 149} y={rowAt(index) + 4} class="soft small">
            {origin}
          </text>
        </g>
      ))}
    </>
  );
}

/** The hull over the seabed, with each term of the budget and where it came from. */
export function Budget({ now }: { now: Snapshot | null }): VNode {
  const title = t('Budget', 'Desglose');
  const spoken = now
    ? termsOf(now).map(({ name, value, origin }) => `${name} ${format().length(value, 'up')}, ${origin}`)
    : [];
  return (
    <section class="panel budget" data-testid="budget">
      <h2>{title}</h2>
      <Drawing label={[title, ...spoken].join('. ')}>
        {(size) => now?.clearance.static != null && <Section now={now} size={size} />}
      </Drawing>
      {now && <WavesLine now={now} />}
    </section>
  );
}
