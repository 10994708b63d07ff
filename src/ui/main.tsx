import { effect } from '@preact/signals';
import { render, type VNode } from 'preact';
import { connect, session } from './connection.ts';
import { AlertBar } from './shell/alert-bar.tsx';
import { Header } from './shell/header.tsx';
import { CurrentPage } from './shell/pages.tsx';
import { startSound } from './shell/sound.ts';

function App(): VNode {
  return (
    <>
      <header>
        <Header />
        {session.value?.monitoring !== false && <AlertBar />}
      </header>
      <main>{session.value && <CurrentPage />}</main>
    </>
  );
}

/** Browsers offer the lock only on loopback or over TLS, and drop it whenever the page is hidden. */
function keepAwake(): void {
  if (document.visibilityState === 'visible' && 'wakeLock' in navigator) navigator.wakeLock.request().catch(() => null);
}

render(<App />, document.body);
effect(() => {
  if (!session.value?.monitoring) return;
  startSound();
  keepAwake();
  document.addEventListener('visibilitychange', keepAwake);
});
void connect();
