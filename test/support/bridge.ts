import type { OperatorInput } from '../../src/core/monitor/inputs.ts';
import type { AlertEvent, Snapshot } from '../../src/core/monitor/snapshot/schema.ts';
import { prepare } from '../../src/core/monitor/world.ts';
import type { Frame } from '../../src/core/review/transit/frame.ts';
import type { Mode } from '../../src/core/setup/mode.ts';
import { createPipeline } from '../../src/ingest/pipeline.ts';
import { sentence } from './nmea.ts';
import { east, north, setupFrom } from './setups.ts';

export const START = Date.parse('2026-03-15T12:00:00Z');

/** A tide with these heights at each hour from the start. */
export const hourly = (...heights: number[]) => ({
  series: heights.map((height, hour) => [new Date(START + hour * 3_600_000).toISOString(), height]),
});

function angle(degrees: number, width: number, signs: string) {
  const minutes = Math.round(Math.abs(degrees) * 60e6) / 1e6;
  const whole = String(Math.floor(minutes / 60)).padStart(width, '0');
  return `${whole}${(minutes % 60).toFixed(6).padStart(9, '0')},${signs[degrees < 0 ? 1 : 0]}`;
}

export const place = (y: number, x = 0) => `${angle(north(y), 2, 'NS')},${angle(east(x), 3, 'EW')}`;

/** A fix `y` metres north and `x` east of the origin. */
export function rmc(time: number, y: number, knots: number, course = 0, x = 0) {
  const [, yy, mm, dd, clock] = /^..(..)-(..)-(..)T(.{11})/.exec(new Date(time).toISOString()) ?? [];
  return `GPRMC,${clock?.replaceAll(':', '')},A,${place(y, x)},${knots.toFixed(3)},${course},${dd}${mm}${yy},,,A`;
}

export const vbw = (knots: number) => `VDVBW,${knots.toFixed(3)},0.0,A,,,V`;
export const dpt = (depth: number) => `SDDPT,${depth.toFixed(3)},0.0`;

/** The real decoders and monitor on a clock that the test moves. */
export function bridge(config: object, mode: Mode = 'live', start = START) {
  const setup = setupFrom(config);
  const world = prepare(setup, mode);
  const alerts: AlertEvent[] = [];
  const frames: Frame[] = [];
  const shown: Snapshot[] = [];
  const pipeline = createPipeline(
    world,
    {
      evaluation(evaluation) {
        shown.push(evaluation.snapshot);
        alerts.push(...evaluation.alerts);
      },
      frame: (frame) => frames.push(frame),
    },
    { record: true },
  );
  let at = 0;
  const self = {
    setup,
    world,
    pipeline,
    alerts,
    frames,
    shown,
    time: () => start + at,
    now: () => shown.at(-1) as Snapshot,
    ids: () => self.now().alerts.flatMap(({ id, state }) => (state === 'rectified' ? [] : [id])),
    raised: (id: string) => alerts.filter((alert) => alert.id === id && alert.state === 'active'),
    send(body: string, source = 0) {
      pipeline.push({ at, kind: 'line', source, text: /\*..$/.test(body) ? body : sentence(body) });
    },
    clock: (wall: number) => pipeline.push({ at, kind: 'clock', wall }),
    input: (input: OperatorInput) => pipeline.push({ at, kind: 'input', input }),
    wait(milliseconds: number) {
      at += milliseconds;
    },
    /** Each second, sends what `lines` gives to the first source, and then ticks. */
    run(seconds: number, lines: (time: number, second: number) => string[] = () => []) {
      for (let second = 0; second < seconds; second++) {
        for (const line of lines(start + at, second)) self.send(line);
        at += 1000;
        pipeline.push({ at, kind: 'tick' });
      }
      return self.now();
    },
    /**
     * As `run`, for a test about one moment of a passage: each second she is put down anew, with no memory of her
     * earlier fixes or of the seabed behind her. No real ship can hold a place while she makes way.
     */
    hold: (seconds: number, lines: (time: number, second: number) => string[]) =>
      self.run(seconds, (time, second) => {
        const { sensors, underHull, run } = pipeline.monitor.state;
        for (const slot of sensors.position?.slots ?? []) delete slot.track;
        underHull.soundings = [];
        run.marks = [];
        return lines(time, second);
      }),
    /** Holds one place and speed. */
    steady: (seconds: number, y: number, knots: number, ...more: string[]) =>
      self.hold(seconds, (time) => [rmc(time, y, knots), vbw(knots), ...more]),
    /** Sails north from `y`, and gives where she has got to. */
    sail(seconds: number, y: number, knots: number, more: (second: number) => string[] = () => []) {
      const after = (second: number) => y + (second * knots * 1852) / 3600;
      self.run(seconds, (time, second) => [rmc(time, after(second), knots), vbw(knots), ...more(second)]);
      return after(seconds);
    },
  };
  return self;
}
