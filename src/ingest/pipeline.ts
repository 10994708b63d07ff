import { MINUTE, SECOND } from '../core/base/units.ts';
import { createMonitor, type Evaluation, type Monitor } from '../core/monitor/monitor.ts';
import { type MonitorState, restoredState } from '../core/monitor/state.ts';
import type { World } from '../core/monitor/world.ts';
import type { Frame } from '../core/review/transit/frame.ts';
import { type Entry, writeEntry } from '../core/review/transit/journal.ts';
import type { Reading } from '../core/sensing/readings.ts';
import { type DecoderState, decodeLine, newDecoderState } from './nmea/decoder.ts';

export type LineResult = ReturnType<typeof decodeLine>;

export interface PipelineEvents {
  evaluation?(evaluation: Evaluation): void;
  reading?(at: number, reading: Reading): void;
  line?(source: number, text: string, result: LineResult): void;
  frame(frame: Frame): void;
}

export interface PipelineOptions {
  /** Whether frames carry the journal and checkpoints that a transit log needs. */
  record: boolean;
  /** Goes on from a stored frame's checkpoint. */
  checkpoint?: string | undefined;
  /** Or from what was kept across a restart. */
  state?: MonitorState | undefined;
}

/** The one way into the monitor, for live data, replay, simulation and verification alike. */
export interface Pipeline {
  readonly monitor: Monitor;
  readonly decoders: readonly DecoderState[];
  push(entry: Entry): void;
  /** All that it remembers now. */
  checkpoint(): string;
}

interface Checkpoint {
  decoders: DecoderState[];
  monitor: MonitorState;
}

/** What waits for the disk can only be shortened at a checkpoint, so a flood gets them sooner. */
const CHECKPOINT_EVERY = { time: 10 * SECOND, characters: 2 ** 20 };
/** A string that is built up piece by piece takes ten times its size until it is joined. */
const JOIN_EVERY = 1000;
const LEAP = 10 * MINUTE;

export function createPipeline(world: World, events: PipelineEvents, options: PipelineOptions): Pipeline {
  const saved = options.checkpoint === undefined ? null : (JSON.parse(options.checkpoint) as Checkpoint);
  const decoders = saved?.decoders.map((decoder) => ({ ...newDecoderState(), ...decoder })) ?? [];
  const monitor = createMonitor(world, saved ? restoredState(saved.monitor) : options.state);
  let frame: Omit<Frame, 'at' | 'snapshot'> | null = null;
  let lastAt: number | null = null;
  let checkpointAt = Number.NEGATIVE_INFINITY;
  let characters = 0;
  const pieces: string[] = [];
  let lastTime: number | null = null;
  let at = 0;
  let source = 0;
  let named: { parts?: ReadonlySet<string> | undefined; count: number } = { count: 0 };

  function read(reading: Reading): void {
    monitor.read(at, source, reading);
    events.reading?.(at, reading);
  }

  function partsRead({ checkpoint: whole }: Pick<Frame, 'checkpoint'>): Pick<Frame, 'partsRead'> | null {
    const parts = options.record ? monitor.world.fairway?.grid?.read : undefined;
    const first = whole === undefined && parts === named.parts ? named.count : 0;
    named = { parts, count: parts?.size ?? 0 };
    return parts && first < parts.size ? { partsRead: [...parts].slice(first) } : null;
  }

  const checkpoint = (): string => JSON.stringify({ decoders, monitor: monitor.state } satisfies Checkpoint);

  function openFrame(from: number): Omit<Frame, 'at' | 'snapshot'> {
    const opened = { from, journal: '', alerts: [], inputs: [] };
    if (!options.record || (from - checkpointAt < CHECKPOINT_EVERY.time && characters < CHECKPOINT_EVERY.characters))
      return opened;
    checkpointAt = from;
    characters = 0;
    return { ...opened, checkpoint: checkpoint() };
  }

  function addDecoders(): void {
    while (decoders.length < monitor.world.setup.sources.length) decoders.push(newDecoderState());
  }

  function apply(entry: Entry): Evaluation | null {
    addDecoders();
    if (entry.kind === 'tick') return monitor.tick(at);
    if (entry.kind === 'input') return monitor.input(at, entry.input);
    if (entry.kind === 'clock') monitor.setClock(at, entry.wall, entry.derived);
    const decoder = entry.kind === 'line' && decoders[entry.source];
    if (decoder) {
      source = entry.source;
      const result = decodeLine(decoder, entry.text, at, read);
      events.line?.(source, entry.text, result);
    }
    const due = monitor.dueAt();
    return due !== null && at >= due ? monitor.evaluate(at) : null;
  }

  function push(entry: Entry): void {
    at = entry.at;
    frame ??= openFrame(lastAt ?? at);
    const current = frame;
    if (options.record && (pieces.push(writeEntry(entry, lastAt ?? at)) >= JOIN_EVERY || entry.kind === 'tick')) {
      const joined = pieces.splice(0).join('');
      current.journal += joined;
      characters += joined.length;
    }
    lastAt = at;
    const evaluation = apply(entry);
    if (!evaluation) return;
    current.alerts.push(...evaluation.alerts);
    if (entry.kind === 'input') current.inputs.push({ time: evaluation.snapshot.time, input: entry.input });
    events.evaluation?.(evaluation);
    if (entry.kind !== 'tick') return;
    const { snapshot, squatRecord } = evaluation;
    const leaps = Math.abs(evaluation.time - (lastTime ?? evaluation.time)) > LEAP;
    if (leaps) checkpointAt = Number.NEGATIVE_INFINITY;
    lastTime = evaluation.time;
    frame = null;
    events.frame(
      Object.assign(current, { ...squatRecord, ...partsRead(current) }, leaps ? { leaps } : null, { at, snapshot }),
    );
  }

  addDecoders();
  return { monitor, decoders, push, checkpoint };
}
