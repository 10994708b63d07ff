import './no-eval.ts';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { parse, stringify } from 'yaml';
import { messageOf } from '../../core/base/input-error.ts';
import { decodeText } from '../../core/base/text.ts';
import { bothMethods, configOf } from '../../core/design/design.ts';
import { studySchema } from '../../core/design/study.ts';
import { keyName, problemsOf } from '../../core/setup/problems.ts';
import { Refused, Upload } from '../parts/form.tsx';
import { t } from '../prefs.ts';
import { problemText } from '../problem-words.ts';
import { disclaimer } from '../words.ts';
import { draft } from './draft.ts';
import { StudyForm } from './form.tsx';
import { MethodResult } from './result.tsx';
import './design.css';

function download(name: string, data: unknown): void {
  const href = URL.createObjectURL(new Blob([stringify(data)], { type: 'application/yaml' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export default function DesignPage(): VNode {
  const [failure, setFailure] = useState<string | null>(null);
  const given = draft.value;
  const { study, problems, outcomes } = useMemo(() => {
    const { data, error } = studySchema.safeParse(given);
    return {
      study: data,
      problems: error ? problemsOf(studySchema, given, error) : [],
      outcomes: data ? bothMethods(data) : [],
    };
  }, [given]);
  const attempt = (action: () => unknown): Promise<void> =>
    Promise.resolve()
      .then(action)
      .then(
        () => setFailure(null),
        (error) => setFailure(messageOf(error)),
      );
  const [own] = outcomes;
  const spans = outcomes.flatMap((outcome) =>
    'refused' in outcome
      ? []
      : outcome.legs.map(
          ({ width, waterDepth, reach }) =>
            1.1 * (width + 2 * reach.bankSlope * (waterDepth - (reach.outsideDepth ?? 0))),
        ),
  );
  const open = async ([file]: File[]): Promise<void> => {
    if (file) draft.value = parse(decodeText(new Uint8Array(await file.arrayBuffer())));
  };
  return (
    <div class="page design">
      <div class="row">
        <h2>
          {t('Channel design', 'Diseño del canal')}
          {study && `: ${study.name}`}
        </h2>
        <Upload label={t('Open', 'Abrir')} multiple={false} onFiles={(files) => attempt(() => open(files))} />
        <button type="button" onClick={() => download('study.yaml', given)}>
          {t('Save', 'Guardar')}
        </button>
        <button
          type="button"
          disabled={!own || 'refused' in own}
          onClick={() =>
            attempt(() => study && own && !('refused' in own) && download('reaches.yaml', configOf(study, own)))
          }
        >
          {t('Save as reaches', 'Guardar como tramos')}
        </button>
        <button type="button" onClick={() => print()}>
          {t('Print', 'Imprimir')}
        </button>
      </div>
      <Refused refusal={failure === null ? null : { error: failure }} />
      <div class="columns">
        <StudyForm problems={problems} />
        <div class="methods">
          {problems.length > 0 && (
            <p class="problem" role="alert">
              {problems.map(({ path, message }) => `${keyName(path)}: ${problemText(message)}`).join('\n')}
            </p>
          )}
          {study &&
            outcomes.map((outcome) => (
              <MethodResult key={outcome.method} outcome={outcome} study={study} span={Math.max(...spans)} />
            ))}
        </div>
      </div>
      <pre class="printed">{stringify(given, { collectionStyle: 'flow', lineWidth: 0 })}</pre>
      <small>{disclaimer()}</small>
    </div>
  );
}
