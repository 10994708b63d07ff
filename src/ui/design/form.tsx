import type { VNode } from 'preact';
import { NAMES } from '../../core/design/names.ts';
import { SEDIMENTS } from '../../core/design/study.ts';
import { METHOD_NAMES, shortly } from '../../core/design/wording.ts';
import { BOTTOMS, EXPOSURES } from '../../core/setup/channel.ts';
import { parseLength } from '../../core/setup/fields.ts';
import { keyName, type Problem } from '../../core/setup/problems.ts';
import { AIDS, EDGES, HAZARDS, MANOEUVRABILITIES, SURFACES, WIDTH_TERMS } from '../../core/setup/width-classes.ts';
import { Check, Choice, Field, Form } from '../parts/form.tsx';
import { inUnit, t, unit } from '../prefs.ts';
import { shipTypeNames } from '../words.ts';
import { type Path, setAt, valueAt } from './draft.ts';

/** A key, its label in both languages, and its kind if it is not a number. */
type Input = [key: string, english: string, spanish: string, kind?: readonly string[] | 'text' | 'flag' | 'list'];

const SPANISH: Partial<Record<string, string>> = {
  outer: 'exterior',
  inner: 'interior',
  good: 'buena',
  moderate: 'regular',
  poor: 'pobre',
  low: 'bajo',
  medium: 'medio',
  high: 'alto',
  excellent: 'excelente',
  'moderate-poor-visibility': 'regular, con mala visibilidad',
  'smooth-soft': 'liso y blando',
  'smooth-hard': 'liso y duro',
  'rough-hard': 'irregular y duro',
  sloping: 'tendidos',
  steep: 'abruptos',
  mud: 'fango',
  sand: 'arena',
  dense: 'denso',
  rock: 'roca',
  none: 'ninguna',
  little: 'poca',
  'silty-sand': 'arena fangosa',
  natural: 'naturales',
  protected: 'protegidos',
};

const CHANNEL: Input[] = [
  ['name', 'Name', 'Nombre', 'text'],
  ['method', 'Method', 'Método', Object.keys(METHOD_NAMES)],
  ['lanes', 'Lanes', 'Sendas', ['1', '2']],
  ['exposure', 'Exposure', 'Exposición', EXPOSURES],
  ['speedKn', 'Speed (kn)', 'Velocidad (kn)'],
  ['waterDepth', 'Depth to try (m)', 'Profundidad a probar (m)'],
  ['seabedDepth', 'Seabed (m)', 'Fondo natural (m)'],
  ['bankSlope', 'Bank slope (n:1)', 'Talud (n:1)'],
  ['crossWindKn', 'Cross wind (kn)', 'Viento de través (kn)'],
  ['crossCurrentKn', 'Cross current (kn)', 'Corriente de través (kn)'],
  ['alongCurrentKn', 'Current along (kn)', 'Corriente longitudinal (kn)'],
  ['waveHeight', 'Waves, Hs (m)', 'Olas, Hs (m)'],
  ['aids', 'Aids', 'Ayudas', AIDS],
  ['bottomSurface', 'Bottom surface', 'Superficie del fondo', SURFACES],
  ['banks', 'Banks', 'Veriles', EDGES],
  ['shipsPerHour', 'Ships an hour', 'Buques por hora'],
];
const WATER: Input[] = [
  ['tide.highWater', 'High water (m)', 'Pleamar (m)'],
  ['tide.lowWater', 'Low water (m)', 'Bajamar (m)'],
  ['tide.windowH', 'Window, ± hours', 'Ventana, ± horas'],
  ['tide.periodH', 'Tidal period (h)', 'Período de marea (h)'],
  ['wind.speedKn', 'Wind (kn)', 'Viento (kn)'],
  ['wind.fromDeg', 'Wind from (°)', 'Viento del (°)'],
  ['current.speedKn', 'Current (kn)', 'Corriente (kn)'],
  ['current.setDeg', 'Current set (°)', 'Corriente hacia (°)'],
  ['wavePeriodS', 'Wave period (s)', 'Período de ola (s)'],
  ['waveFromDeg', 'Waves from (°)', 'Olas del (°)'],
  ['waterDensity', 'Density (kg/m³)', 'Densidad (kg/m³)'],
  ['bottom', 'Bottom', 'Fondo', BOTTOMS],
  ['tide.ebb', 'She sails on the ebb: step the depth', 'Sale en bajante: escalonar la profundidad', 'flag'],
];
const LAYOUT: Input[] = [
  ['start', 'Sea end: lat, lon', 'Inicio: lat, lon', 'text'],
  ['bend.radiusLengths', 'Bend radius (L)', 'Radio de curva (L)'],
  ['bend.sweptBeams', 'Swept in a bend (B)', 'Barrido en curva (B)'],
  ['passingBeam', 'Beam met (m)', 'Manga que cruza (m)'],
  ['toMooredShips', 'To moored ships (m)', 'A buques atracados (m)'],
  ['overtaking', 'Overtaking', 'Con adelantamientos', 'flag'],
  ['bend.windHelps', 'The wind helps the turn', 'El viento ayuda a caer', 'flag'],
];
const NC: Input[] = [
  ['nc.sediment', 'Siltation', 'Sedimentación', SEDIMENTS],
  ['nc.banks', 'Banks', 'Taludes', ['natural', 'protected']],
  ['nc.referenceLevel', 'Reference level (m)', 'Nivel de referencia (m)'],
  ['nc.speedsKn', 'Variants (kn; kn)', 'Variantes (kn; kn)', 'list'],
  ['nc.marginBeams', 'Side margin (B)', 'Margen lateral (B)'],
  ['nc.movementsPerDay', 'Movements a day', 'Maniobras al día'],
  ['nc.preparationH', 'Preparation (h)', 'Preparación (h)'],
  ['nc.costs.fleetInvestment', 'Fleet: investment', 'Flota: inversión'],
  ['nc.costs.fleetYearly', 'Fleet: yearly', 'Flota: anual'],
  ['nc.costs.channelInvestment', 'Channel: investment', 'Canal: inversión'],
  ['nc.costs.channelYearly', 'Channel: yearly', 'Canal: anual'],
];
const SHIP: Input[] = [
  ['name', 'Name', 'Nombre', 'text'],
  ['type', 'Type', 'Tipo', Object.keys(shipTypeNames())],
  ['length', 'Length (m)', 'Eslora (m)'],
  ['beam', 'Beam (m)', 'Manga (m)'],
  ['draught', 'Draught (m)', 'Calado (m)'],
  ['ballastDraught', 'In ballast (m)', 'En lastre (m)'],
  ['blockCoefficient', 'Block coefficient', 'Coeficiente de bloque'],
  ['deadweightT', 'Deadweight (t)', 'Peso muerto (t)'],
  ['manoeuvrability', 'Manoeuvrability', 'Maniobrabilidad', MANOEUVRABILITIES],
  ['cargoHazard', 'Cargo hazard', 'Riesgo de la carga', HAZARDS],
];
const OVERRIDES = WIDTH_TERMS.map((id): Input => [`widths.${id}`, `${NAMES[id][0]} (B)`, `${NAMES[id][1]} (B)`]);
const LEG: Input[] = [
  ['name', 'Name', 'Nombre', 'text'],
  ['length', 'Length (m, km, NM)', 'Longitud (m, km, NM)', 'text'],
  ['courseDeg', 'Course inward (°)', 'Rumbo de entrada (°)'],
  ...CHANNEL.filter(([key]) =>
    ['speedKn', 'exposure', 'seabedDepth', 'crossWindKn', 'crossCurrentKn', 'alongCurrentKn'].includes(key),
  ),
];

/** A length that was typed in feet stays as it was typed. */
function asFeet(text: string): string {
  const metres = text.endsWith(' ft') ? null : parseLength(text);
  return metres === null ? text.replace(/ ft$/, '') : shortly(inUnit(metres));
}

function Inputs({ inputs, under = [], problems }: { inputs: Input[]; under?: Path; problems: Problem[] }): VNode {
  const words: Partial<Record<string, string>> = { ...METHOD_NAMES, ...shipTypeNames() };
  const field = ([key, english, spanish, kind]: Input): VNode => {
    const path = [...under, ...key.split('.')];
    const given = valueAt(path);
    const inFeet = unit.value === 'ft' && english.endsWith('(m)');
    const shared = { key, name: keyName(path), label: t(english, spanish).replace(/\(m\)$/, `(${unit.value})`) };
    const value = Array.isArray(given) ? given.join(';') : inFeet ? asFeet(String(given ?? '')) : String(given ?? '');
    if (kind === 'flag')
      return <Check {...shared} value={given === true} onInput={(on) => setAt(path, on || undefined)} />;
    if (typeof kind === 'object') {
      const options = Object.fromEntries(
        ['', ...kind].map((word) => [word, words[word] ?? t(word.replaceAll('-', ' '), SPANISH[word] ?? word)]),
      );
      return <Choice {...shared} value={value} options={options} onInput={(word) => setAt(path, word)} />;
    }
    const problem = problems.find(
      (each) => keyName(each.path).startsWith(shared.name) && each.path[path.length - 1] === path.at(-1),
    )?.message;
    return (
      <Field
        {...shared}
        type={kind ? 'text' : 'decimal'}
        value={value}
        problem={problem}
        onInput={(text) =>
          setAt(path, kind === 'list' && text ? text.split(';') : inFeet && /\d[.,]?$/.test(text) ? `${text} ft` : text)
        }
      />
    );
  };
  return <Form onSubmit={() => null}>{inputs.map(field)}</Form>;
}

function List({
  list,
  title,
  inputs,
  problems,
}: {
  list: 'ships' | 'legs';
  title: string;
  inputs: Input[];
  problems: Problem[];
}): VNode {
  const given = valueAt([list]);
  const entries: unknown[] = Array.isArray(given) ? given : [];
  const put = (changed: unknown[]): void => setAt([list], changed.length > 0 ? changed : undefined);
  return (
    <>
      {entries.map((_, index) => (
        <details key={index} open={list === 'ships'}>
          <summary>
            {title}: {String(valueAt([list, index, 'name']) ?? '')}
          </summary>
          <Inputs inputs={inputs} under={[list, index]} problems={problems} />
          {list === 'ships' && (
            <details>
              <summary>{t("In place of PIANC's tables", 'En lugar de las tablas PIANC')}</summary>
              <Inputs inputs={OVERRIDES} under={[list, index]} problems={problems} />
            </details>
          )}
          <button type="button" onClick={() => put(entries.toSpliced(index, 1))}>
            {t('Remove', 'Quitar')}
          </button>
        </details>
      ))}
      <button
        type="button"
        onClick={() => put([...entries, { ...(entries.at(-1) ?? {}), name: `${title} ${entries.length + 1}` }])}
      >
        + {title}
      </button>
    </>
  );
}

export function StudyForm({ problems }: { problems: Problem[] }): VNode {
  const groups = [
    [t('Tide, wind and current', 'Marea, viento y corriente'), WATER],
    [t('Bends and traffic', 'Curvas y tráfico'), LAYOUT],
    ['NC 53-176', NC],
  ] as const;
  return (
    <div class="study">
      <Inputs inputs={CHANNEL} problems={problems} />
      <List list="ships" title={t('Ship', 'Buque')} inputs={SHIP} problems={problems} />
      <List list="legs" title={t('Leg', 'Tramo')} inputs={LEG} problems={problems} />
      {groups.map(([title, inputs]) => (
        <details key={title}>
          <summary>{title}</summary>
          <Inputs inputs={inputs} problems={problems} />
        </details>
      ))}
    </div>
  );
}
