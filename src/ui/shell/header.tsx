import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { session, snapshot } from '../connection.ts';
import { Choice } from '../parts/form.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { language, t, theme, unit } from '../prefs.ts';
import { go } from '../route.ts';
import { MARKS, modeText, statusText } from '../words.ts';
import { currentPage, type Group, pages } from './pages.tsx';

function Status(): VNode {
  const now = snapshot.value;
  const status = now?.status ?? 'unknown';
  return (
    <>
      {now && now.mode !== 'live' && (
        <span class="badge" data-testid="mode">
          {modeText(now.mode)}
        </span>
      )}
      <span class="clock">{now && `${now.time.slice(11, 16)} UTC`}</span>
      <strong class={`status ${status}`} data-testid="status">
        {MARKS[status]} {now ? statusText(status) : t('No contact', 'Sin contacto')}
      </strong>
    </>
  );
}

function Settings({ onClose }: { onClose(): void }): VNode {
  const set =
    <T,>(target: { value: T }) =>
    (value: T): void => {
      target.value = value;
    };
  return (
    <Sheet title={t('Display', 'Pantalla')} onClose={onClose}>
      <div class="fields">
        <Choice
          label={t('Theme', 'Tema')}
          name="theme"
          value={theme.value}
          onInput={set(theme)}
          options={{ day: t('Day', 'Día'), dusk: t('Dusk', 'Crepúsculo'), night: t('Night', 'Noche') }}
        />
        <Choice
          label="Language · Idioma"
          name="language"
          value={language.value}
          onInput={set(language)}
          options={{ en: 'English', es: 'Español' }}
        />
        <Choice
          label={t('Lengths', 'Longitudes')}
          name="unit"
          value={unit.value}
          onInput={set(unit)}
          options={{ m: t('Metres', 'Metros'), ft: t('Feet', 'Pies') }}
        />
      </div>
    </Sheet>
  );
}

/** The pages of one group, and a way across to the other. A narrow screen has them all in one list. */
function Navigation(): VNode {
  const current = currentPage();
  const names: Record<Group, string> = { bridge: t('Bridge', 'Puente'), port: t('Port office', 'Autoridad') };
  const groups = [...new Set(pages().map(({ group }) => group))];
  const across = pages().find(({ group }) => group !== current?.group);
  const pagesOf = (wanted: Group | undefined): ReturnType<typeof pages> =>
    pages().filter(({ group }) => group === wanted);
  return (
    <nav>
      {pagesOf(current?.group).map((page) => (
        <a key={page.path} href={`#/${page.path}`} aria-current={page === current ? 'page' : undefined}>
          {page.name()}
        </a>
      ))}
      {across && (
        <a class="across" href={`#/${across.path}`}>
          {names[across.group]} ›
        </a>
      )}
      <select
        aria-label={t('Page', 'Página')}
        value={current?.path}
        onChange={(event) => go(event.currentTarget.value)}
      >
        {groups.map((group) => (
          <optgroup key={group} label={names[group]}>
            {pagesOf(group).map((page) => (
              <option key={page.path} value={page.path}>
                {page.name()}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </nav>
  );
}

export function Header(): VNode {
  const [setting, setSetting] = useState(false);
  return (
    <div class="top">
      <h1 class="unseen">Keelwatch</h1>
      <Navigation />
      {session.value?.monitoring !== false && <Status />}
      <button type="button" aria-label={t('Display', 'Pantalla')} onClick={() => setSetting(!setting)}>
        ◐
      </button>
      {setting && <Settings onClose={() => setSetting(false)} />}
    </div>
  );
}
