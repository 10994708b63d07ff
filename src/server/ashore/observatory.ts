import { SECOND } from '../../core/base/units.ts';
import type { Observations } from '../../core/review/fleet/schemas.ts';
import type { Reading } from '../../core/sensing/readings.ts';
import { readGauge } from '../../core/sensing/tide-gauge.ts';
import { readWaveStation } from '../../core/sensing/wave-station.ts';
import type { TimedSea } from '../../core/setup/sea.ts';
import type { Config } from '../../ingest/config/load.ts';
import { decodeLine, newDecoderState } from '../../ingest/nmea/decoder.ts';
import { openSource } from '../../ingest/sources/open-source.ts';
import type { PortJobs } from '../port-thread.ts';
import { threadOnDemand } from '../threads.ts';

/** The port's latest tide and waves: from files that are rewritten, from AIS stations, or as they are posted. */
export interface Observatory {
  latest(): Observations;
  /** An older one does not replace a newer. */
  note(seen: { level?: Observations['level']; sea?: TimedSea | null }): void;
  stop(): Promise<void>;
}

const READ_EVERY = 3 * SECOND;

function listenForStations(
  { setup, sources }: Config,
  note: Observatory['note'],
  log: (message: string) => void,
): ReturnType<typeof openSource>[] {
  const [gauge, buoy] = [setup.tide?.gauge, setup.conditions.waveStation];
  const hear = (reading: Reading): void => {
    if (reading.kind === 'ais-water-level' && gauge) note({ level: readGauge(gauge, reading, Date.now()) });
    if (reading.kind === 'ais-waves' && buoy) note({ sea: readWaveStation(buoy, reading, Date.now()) });
  };
  return (gauge || buoy ? sources : []).map((source) => {
    const decoder = newDecoderState();
    let told: string | null = null;
    return openSource(source, {
      line: (text) => decodeLine(decoder, text, performance.now(), hear),
      noise: () => {},
      link({ problem }) {
        if (problem && problem !== told) log(`${source.name}: ${problem}`);
        told = problem ?? told;
      },
    });
  });
}

function watchFiles(
  path: string,
  note: Observatory['note'],
  log: (message: string) => void,
): { close(): Promise<void> } {
  const reader = threadOnDemand<PortJobs>('port-thread', { mostWaiting: 1 });
  let told = '';
  async function read(): Promise<void> {
    const { problems = [], ...seen } =
      (await reader.run('readObservedFiles', path, Date.now()).catch(() => null)) ?? {};
    if (problems.join('\n') !== told && problems.length > 0) log(`Observations are not read: ${problems.join('\n')}`);
    told = problems.join('\n');
    note(seen);
  }
  const timer = setInterval(read, READ_EVERY);
  void read();
  return {
    close() {
      clearInterval(timer);
      return reader.stop();
    },
  };
}

export function startObservatory(
  port: { path: string; config: Config } | null,
  log: (message: string) => void,
): Observatory {
  const latest: Observations = { level: null, sea: null };
  const note: Observatory['note'] = ({ level, sea }) => {
    if (level && level.time >= (latest.level?.time ?? 0)) latest.level = level;
    if (sea && sea.time >= (latest.sea?.time ?? 0)) latest.sea = { time: sea.time, systems: [...sea.systems] };
  };
  const hasFiles = port && (port.config.port.gauge || port.config.setup.seas);
  const opened = [
    ...(port ? listenForStations(port.config, note, log) : []),
    ...(hasFiles ? [watchFiles(port.path, note, log)] : []),
  ];
  return {
    latest: () => latest,
    note,
    async stop() {
      await Promise.all(opened.map((each) => each.close()));
    },
  };
}
