import { formatIn } from '../../core/base/format.ts';
import { item } from '../../core/base/maths.ts';
import { countsText, LINE_FAULTS, type LineFault } from '../../core/monitor/words/line-faults.ts';
import { prepare } from '../../core/monitor/world.ts';
import type { Frame } from '../../core/review/transit/frame.ts';
import { summarise } from '../../core/review/transit/summary.ts';
import type { Summary } from '../../core/review/transit/summary-schema.ts';
import type { Mode } from '../../core/setup/mode.ts';
import type { Setup } from '../../core/setup/setup.ts';
import { countDropped, countLine, type LineTally, newTally } from '../../ingest/line-tally.ts';
import { type LogSet, openLogs } from '../../ingest/logs/log-set.ts';
import { modeOfLogs } from '../../ingest/logs/mode.ts';
import { countLines, readLogs } from '../../ingest/logs/read-logs.ts';
import { createPipeline, type LineResult } from '../../ingest/pipeline.ts';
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

function tallyText({ lines, badLines, dropped, unused }: LineTally, unchecked: boolean): string {
  const causes = countsText(dropped, (cause) => LINE_FAULTS[cause as LineFault][0]);
  const types = countsText(unused);
  return `${lines} lines, ${badLines} bad${causes && ` (${causes})`}${unchecked ? ', no checksums' : ''}${types && `; not used: ${types}`}`;
}

async function atFullSpeed(logs: LogSet, setup: Setup, mode: Mode, options: Options): Promise<void> {
  const progress = showProgress('Replaying');
  const lines = readLogs(logs, { progress: progress.update, notice: log });
  const logbook = options.db === undefined ? null : openBatchLog(options.db, setup);
  const counts = setup.sources.map(newTally);
  for (const left of logs.logs.filter(({ untimed }) => untimed))
    countDropped(item(counts, left.source), 'untimed', countLines(left));
  let summary = null as Summary | null;
  let output = '';

  const line = (source: number, text: string, result: LineResult): void =>
    countLine(item(counts, source), text, result);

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

  const pipeline = createPipeline(prepare(setup, mode), { line, frame }, { record: logbook !== null });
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

  for (const [source, tally] of counts.entries()) {
    log(`${setup.sources[source]}: ${tallyText(tally, pipeline.decoders[source]?.checksums === 'never')}`);
  }
  if (logbook) log(`Transits stored: ${logbook.stored()}`);
  if (!summary) log('The logs hold no lines.');
  else if (!options.json) {
    const clearance = formatIn('m').length(summary.minClearance, 'down');
    print(`${summary.samples} s from ${summary.start} to ${summary.end}; least clearance ${clearance}`);
  }
}

export default async function replay(paths: string[], options: Options): Promise<void> {
  const config = readConfig(options.config, ['ship']);
  const logs = openLogs(paths);
  for (const notice of logs.notices) log(notice);
  const setup = { ...config.setup, sources: logs.sources };
  const mode = modeOfLogs(paths);
  if (!options.serve) return atFullSpeed(logs, setup, mode, options);
  const [{ serveMonitor }, { pacedFeed }] = await Promise.all([
    import('../serve-monitor.ts'),
    import('../../server/feeds.ts'),
  ]);
  const feed = pacedFeed(readLogs(logs, { notice: log }), logs.sources.length);
  const onSample = options.json ? printJson : undefined;
  await serveMonitor(config, options, { setup, mode, feed, database: options.db ?? null, onSample });
}
