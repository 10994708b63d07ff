import { effect, signal } from '@preact/signals';
import { lost, snapshot } from '../connection.ts';

/** After IMO MSC.302(87): three short signals every 7 s for an alarm; two for a warning, when raised and when repeated. */
const TONES = { alarm: { count: 3, hertz: 1400 }, warning: { count: 2, hertz: 700 } };
const ALARM_EVERY = 7000;

export const soundBlocked = signal(false);
let audio: AudioContext | null = null;
let alarmAt = Number.NEGATIVE_INFINITY;
let lossHushed = false;
let sounded = new Set<string>();

function play(kind: keyof typeof TONES): void {
  if (!audio) return;
  const { count, hertz } = TONES[kind];
  for (let beep = 0; beep < count; beep++) {
    const oscillator = new OscillatorNode(audio, { frequency: hertz, type: 'triangle' });
    oscillator.connect(audio.destination);
    oscillator.start(audio.currentTime + beep * 0.35);
    oscillator.stop(audio.currentTime + beep * 0.35 + 0.2);
  }
}

function soundAlerts(): void {
  const active = snapshot.value?.alerts.filter(({ state }) => state === 'active') ?? [];
  if (!lost.value) lossHushed = false;
  if (soundBlocked.value) return;
  const keys = active
    .filter(({ priority }) => priority !== 'caution')
    .map(({ id, repeats, priority }) => `${id} ${repeats} ${priority}`);
  const news = keys.some((key) => !sounded.has(key));
  sounded = new Set(keys);
  const alarmed = active.some(({ priority }) => priority === 'alarm') || (lost.value && !lossHushed);
  if (!alarmed) {
    alarmAt = Number.NEGATIVE_INFINITY;
    if (news) play('warning');
  } else if (performance.now() - alarmAt >= ALARM_EVERY) {
    alarmAt = performance.now();
    play('alarm');
  }
}

export function allowSound(): void {
  void audio?.resume();
}

export function hushLoss(): void {
  lossHushed = true;
}

export function startSound(): void {
  const context = new AudioContext();
  audio = context;
  context.onstatechange = () => {
    soundBlocked.value = context.state !== 'running';
  };
  soundBlocked.value = context.state !== 'running';
  addEventListener('click', allowSound);
  effect(soundAlerts);
  setInterval(soundAlerts, 1000);
}
