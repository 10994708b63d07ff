import { Fragment, type VNode } from 'preact';
import type { Outcome } from '../../core/design/design.ts';
import { NAMES, type Name } from '../../core/design/names.ts';
import { type Design, type Term, toDredge } from '../../core/design/result.ts';
import type { Study } from '../../core/design/study.ts';
import { criterionValues, METHOD_NAMES, shortly, termValue } from '../../core/design/wording.ts';
import { t } from '../prefs.ts';
import { problemText } from '../problem-words.ts';
import { MARKS } from '../words.ts';
import { CrossSection } from './section.tsx';
import { deep, wide } from './sizes.ts';

const nameOf = (id: Name): string => t(NAMES[id][0], NAMES[id][1]);
const sourceOf = (source: string): string =>
  t(
    source,
    source
      .replace('Table', 'Tabla')
      .replace(/equation(s?)/, (_, many) => (many ? 'ecuaciones' : 'ecuación'))
      .replace('section', 'apartado')
      .replace('study', 'estudio')
      .replace('ours', 'propio')
      .replace('by ', 'por ')
      .replace('at least', 'al menos')
      .replace('with heel and banks', 'con escora y taludes'),
  );

function Terms({
  title,
  total,
  terms,
  isWidth = false,
}: {
  title?: string;
  total?: string;
  isWidth?: boolean;
  terms: readonly Term[];
}): VNode {
  return (
    <tbody>
      {title && (
        <tr>
          <th scope="row">{title}</th>
          <td colSpan={2}>
            <b>{total}</b>
          </td>
        </tr>
      )}
      {terms.map((each) => (
        <tr key={each.id}>
          <td>{nameOf(each.id)}</td>
          <td class="value">
            {each.unit !== 'm' ? termValue(each) : isWidth ? wide(each.value, 1) : deep(each.value)}
          </td>
          <td class="soft">{sourceOf(each.source)}</td>
        </tr>
      ))}
    </tbody>
  );
}

function Findings({ design: { failed, criteria, variants, bends } }: { design: Design }): VNode {
  return (
    <>
      {failed.length === 0 && (
        <p>
          {MARKS.safe} {t(`All ${criteria.length} criteria hold.`, `Se cumplen los ${criteria.length} criterios.`)}
        </p>
      )}
      {failed.map((each) => (
        <p
          key={each.id + each.about}
          class="problem"
        >{`${t('Fails', 'No cumple')}: ${nameOf(each.id)} (${each.about}): ${criterionValues(each).join(t(' against ', ' frente a '))}`}</p>
      ))}
      {variants.map(({ askedKn, speedKn, width, chartDepth, chosen, problem }, index) => (
        <p key={index} class={chosen ? '' : 'soft'}>
          {`${t('Variant', 'Variante')} ${shortly(askedKn, 1)} kn: ${speedKn === null ? '' : `${speedKn} kn, ${wide(width)} × ${deep(chartDepth)}`}${chosen ? t(', chosen', ', elegida') : ''} ${problemText(problem ?? '')}`}
        </p>
      ))}
      {bends.map(({ after, turnDeg, radius, widthNeeded, width }) => (
        <p key={after}>
          {t(
            `Bend of ${shortly(turnDeg)}° after ${after}: radius ${wide(radius)}, needs ${wide(widthNeeded)}, made ${wide(width)} wide.`,
            `Curva de ${shortly(turnDeg)}° tras ${after}: radio ${wide(radius)}, precisa ${wide(widthNeeded)}, ancho ${wide(width)}.`,
          )}
        </p>
      ))}
    </>
  );
}

export function MethodResult({ outcome, study, span }: { outcome: Outcome; study: Study; span: number }): VNode {
  const title = METHOD_NAMES[outcome.method];
  if ('refused' in outcome) {
    return (
      <section class="panel" data-testid={outcome.method}>
        <h3>{title}</h3>
        <p class="problem">{problemText(outcome.refused)}</p>
      </section>
    );
  }
  const { width, chartDepth, governingShip, depthGoverningShip, lanes, legs, terms, notes } = outcome;
  const dredged = toDredge(outcome);
  return (
    <section class="panel" data-testid={outcome.method}>
      <h3>
        {title}:{' '}
        {t(
          `${wide(width)} wide, ${deep(chartDepth)} below chart datum`,
          `${wide(width)} de ancho, ${deep(chartDepth)} bajo el cero`,
        )}
      </h3>
      <p>
        {t(
          `Lanes: ${lanes}. Width is set by ${governingShip}, depth by ${depthGoverningShip}.`,
          `Sendas: ${lanes}. Fija el ancho ${governingShip}, y la profundidad ${depthGoverningShip}.`,
        )}
      </p>
      {dredged && (
        <p>
          {t(
            `To keep that operating size, dredge to ${wide(dredged.width)} × ${deep(dredged.chartDepth)}.`,
            `Para mantener ese tamaño de explotación, drague a ${wide(dredged.width)} × ${deep(dredged.chartDepth)}.`,
          )}
        </p>
      )}
      <Findings design={outcome} />
      {legs.map((leg, index) => (
        <Fragment key={leg.name}>
          <h3>{`${leg.name}, ${leg.speedKn} kn`}</h3>
          <CrossSection leg={leg} study={study} span={span} />
          <table>
            <Terms terms={[...(index === 0 ? terms : []), ...leg.terms]} />
            {leg.ships.map((ship) => (
              <Fragment key={ship.name}>
                <Terms
                  title={`${ship.name}: ${t('width', 'ancho')}`}
                  total={`${wide(ship.width)} = ${shortly(ship.beams)} B`}
                  terms={ship.widthTerms}
                  isWidth
                />
                <Terms
                  title={`${ship.name}: ${t('water', 'agua')}`}
                  total={`${deep(ship.depth)}`}
                  terms={ship.depthTerms}
                />
              </Fragment>
            ))}
          </table>
        </Fragment>
      ))}
      {notes.map((note) => (
        <small key={note}>{nameOf(note)}</small>
      ))}
    </section>
  );
}
