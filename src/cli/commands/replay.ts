import { formatIn } from '../../core/base/format.ts';
import { item } from '../../core/base/maths.ts';
import { prepare } from '../../core/monitor/world.ts';
import type { Frame } from '../../core/review/transit/frame.ts';
import { summarise } from '../../core/review/transit/summary.ts';
import type { Summary } from '../../core/review/transit/summary-schema.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { modeOfLogs } from '../../ingest/logs/mode.ts';
import { readLogs, sourceNames } from '../../ingest/logs/read-logs.ts';
import { createPipeline } from '../../ingest/pipeline.ts';
import { entriesOf } from '../../ingest/timed-lines.ts';
import { openBatchLog } from '../../store/batch-log.ts';
import { readConfig } from '../config.ts';
import { log, print, printJson, write } from '../output.ts';
import { showProgress } from '../progress.ts';
import type { ServeFlags } from '../serve.ts';

interface Options extends ServeFlags {
  config: string;
  db?: string;
  serve?: boolean;
  json?: boolean;
}

const OUTPUT_CHUNK = 2 ** 16;

async function atFullSpeed(logs: string[], setup: Setup, options: Options): Promise<void> {
  const progress = showProgress('Replaying');
  const lines = readLogs(logs, progress.update);
  const logbook = options.db === undefined ? null : openBatchLog(options.db, setup);
  const counts = setup.sources.map((name) => ({ name, lines: 0, bad: 0 }));
  let summary = null as Summary | null;
  let output = '';

  function line(source: number, _text: string, result: string): void {
    const count = item(counts, source);
    count.lines++;
    if (result !== 'decoded' && result !== 'ignored') count.bad++;
  }

  function frame(made: Frame): void {
    logbook?.add(made);
    summary = summarise(summary, made);
    if (options.json) output += `${JSON.stringify(made.snapshot)}\n`;
    else {
      for (const { time, id, priority, state, message } of made.alerts) {
        print(`${time}  ${state === 'rectified' ? `rectified  ${id}` : `${priority.padEnd(9)}  ${message}`}`);
      }
    }
  }

  const pipeline = createPipeline(prepare(setup, modeOfLogs(logs)), { line, frame }, { record: logbook !== null });
  try {
    for (const entry of entriesOf(lines)) {
      pipeline.push(entry);
      if (output.length < OUTPUT_CHUNK) continue;
      await write(output);
      output = '';
    }
    await write(output);
  } finally {
    progress.end();
    logbook?.close();
  }

  counts.forEach(({ name, lines, bad }, source) => {
    const unchecked = pipeline.decoders[source]?.checksums === 'never' ? ', no checksums' : '';
    log(`${name}: ${lines} lines, ${bad} bad${unchecked}`);
  });
  if (logbook) log(`Transits stored: ${logbook.stored()}`);
  if (!summary) log('The logs hold no lines.');
  else if (!options.json) {
    const clearance = formatIn('m').length(summary.minClearance, 'down');
    print(`${summary.samples} s from ${summary.start} to ${summary.end}; least clearance ${clearance}`);
  }
}

export default async function replay(logs: string[], options: Options): Promise<void> {
  const config = readConfig(options.config, ['ship']);
  const setup = { ...config.setup, sources: sourceNames(logs) };
  if (!options.serve) return atFullSpeed(logs, setup, options);
  const [{ serveMonitor }, { pacedFeed }] = await Promise.all([
    import('../serve-monitor.ts'),
    import('../../server/feeds.ts'),
  ]);
  const feed = pacedFeed(readLogs(logs), logs.length);
  const onSample = options.json ? printJson : undefined;
  await serveMonitor(config, options, { setup, mode: modeOfLogs(logs), feed, database: options.db ?? null, onSample });
}
