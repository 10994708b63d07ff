import type { UnitStatus } from '../core/monitor/api.ts';
import type { ChartTarget } from '../core/monitor/chart/schema.ts';
import type { OperatorInput } from '../core/monitor/inputs.ts';
import type { Evaluation, Monitor } from '../core/monitor/monitor.ts';
import {
  type EarlierShip,
  noteForRestart,
  type RestartMemory,
  stateAfterRestart,
  withShip,
} from '../core/monitor/restart.ts';
import { timeAway } from '../core/monitor/resume.ts';
import { type Profile, profileOf } from '../core/monitor/snapshot/profile.ts';
import type { Snapshot, TrendPoint } from '../core/monitor/snapshot/schema.ts';
import { trendPointOf, withTrendPoint } from '../core/monitor/snapshot/trend.ts';
import type { World } from '../core/monitor/world.ts';
import type { Setup } from '../core/setup/setup.ts';
import { responseOf } from '../core/ship/waves/response.ts';
import { createPipeline } from '../ingest/pipeline.ts';
import { startDriver } from './driver.ts';
import type { Feed } from './feeds.ts';
import type { Recording } from './recording.ts';
import { createSourceBoard, type SourceBoard } from './source-board.ts';
import { createTargetBoard } from './target-board.ts';
import { createTableFiller } from './wave-tables.ts';

/** The running monitor, as the routes see it. */
export interface Unit {
  monitor: Monitor;
  sources: SourceBoard;
  snapshot(): Snapshot;
  status(): UnitStatus;
  profile(): Profile;
  trend(): TrendPoint[];
  targets(): ChartTarget[];
  earlierShips(): EarlierShip[];
  /** Gives the snapshot that follows, once the input is on disk. */
  tell(input: OperatorInput): Promise<Snapshot>;
  /** The same, for what the unit tells itself and need not remember. */
  input(input: OperatorInput): void;
  /** At the end of this second, since a stored second has one setup. The input follows at once. */
  changeWorld(change: (world: World) => World, input: OperatorInput): Promise<void>;
  /** Opens the sources. Gives the way to stop. */
  start(): () => Promise<void>;
}

export interface UnitEvents {
  evaluation(evaluation: Evaluation): void;
  second(snapshot: Snapshot): void;
  log(message: string): void;
}

/** `configured` is the setup without any port data. */
export function createUnit(
  world: World,
  configured: Setup,
  feed: Feed,
  recording: Recording | null,
  events: UnitEvents,
): Unit {
  const { setup, mode } = world;
  const memory = mode === 'live' ? recording : null;
  const beforeRestart = memory?.remembered.restart;
  // The monitor's time runs on from where it stopped, so that what was kept has its true age.
  const origin = beforeRestart ? beforeRestart.at + timeAway(beforeRestart.wall, Date.now()) : 0;
  const now = (): number => origin + feed.now();
  const sources = createSourceBoard(setup.sources, feed.isSerial, events.log);
  const targetBoard = createTargetBoard();
  let ships = memory?.remembered.ships ?? [];
  let trend: TrendPoint[] = [];
  let latest: Snapshot;
  let changes: (() => void)[] = [];
  let input: (given: OperatorInput) => void;

  const pipeline = createPipeline(
    world,
    {
      evaluation(evaluation) {
        latest = evaluation.snapshot;
        events.evaluation(evaluation);
        fillWaveTables();
      },
      line: sources.line,
      reading: targetBoard.note,
      frame(frame) {
        trend = withTrendPoint(trend, trendPointOf(frame.snapshot));
        sources.eachSecond();
        const changed = frame.alerts.length > 0 || (frame.checkpoint !== undefined && frame.snapshot.alerts.length > 0);
        recording?.add(frame, memory && changed ? { restart: restartNote(frame.at) } : {});
        events.second(frame.snapshot);
        for (const change of changes) queueMicrotask(change);
        changes = [];
        const storage = recording?.storage() ?? monitor.state.storage;
        if (JSON.stringify(storage) !== JSON.stringify(monitor.state.storage))
          queueMicrotask(() => input({ kind: 'storage', ...storage }));
      },
    },
    { record: recording !== null, state: beforeRestart && stateAfterRestart(beforeRestart, configured, Date.now()) },
  );
  const { monitor } = pipeline;
  const restartNote = (at: number): RestartMemory =>
    noteForRestart(monitor.state, { ...configured, sources: monitor.world.setup.sources }, at, Date.now());
  const filler = createTableFiller(events.log);
  // A recording or a simulation can wait for its first ship's tables, and a ship under way cannot.
  monitor.state.waveTables = mode !== 'live' && setup.ship ? responseOf(setup.ship).key : '';

  function fillWaveTables(): void {
    const voyage = monitor.situation()?.voyage;
    const response = voyage?.awaitsTables && responseOf(voyage.ship);
    if (response) filler.fill(response, () => input({ kind: 'wave-tables', loading: response.key }));
  }

  return {
    monitor,
    sources,
    snapshot: () => latest,
    status: () => ({ transit: recording?.transit() ?? null, sources: sources.report(pipeline.decoders) }),
    profile: () => profileOf(monitor.world.setup.channel, monitor.view()),
    trend: () => trend,
    targets: () => targetBoard.targets(now(), monitor.state.traffic),
    earlierShips: () => ships,
    async tell(given) {
      input(given);
      const snapshot = latest;
      if (given.kind === 'ship') ships = withShip(ships, { ship: given.ship, lengthAssumed: given.lengthAssumed });
      await memory?.remember({ restart: restartNote(now()), ships });
      return snapshot;
    },
    input: (given) => input(given),
    changeWorld(change, given) {
      return new Promise((done) => {
        changes.push(() => {
          monitor.world = change(monitor.world);
          recording?.changeSetup(monitor.world.setup);
          done(input(given));
        });
      });
    },
    start() {
      const driver = startDriver(pipeline, { now, wall: feed.wall });
      input = driver.input;
      const stopFeed = feed.start({ line: driver.line, noise: sources.noise, link: sources.link });
      return async () => {
        filler.stop();
        await stopFeed();
        driver.stop();
      };
    },
  };
}
