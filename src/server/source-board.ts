import { item } from '../core/base/maths.ts';
import type { SourceStatus } from '../core/monitor/api.ts';
import { countLine, type LineTally, newTally } from '../ingest/line-tally.ts';
import type { DecoderState } from '../ingest/nmea/decoder.ts';
import type { LineResult } from '../ingest/pipeline.ts';
import type { LinkState } from '../ingest/sources/open-source.ts';

export interface SourceBoard {
  line(source: number, text: string, result: LineResult): void;
  noise(source: number): void;
  link(source: number, state: LinkState): void;
  add(name: string): void;
  /** Gives its place in the order, or -1. */
  remove(name: string): number;
  eachSecond(): void;
  report(decoders: readonly DecoderState[]): SourceStatus[];
  latestLines(): { name: string; lines: string[] }[];
}

interface Tally extends LinkState, LineTally {
  name: string;
  /** The two counts at the end of each of the last seconds. */
  earlier: [number, number][];
  latest: string[];
}

const RATE_OVER = 5;
const LINES_KEPT = 12;

/** Counts what each source sends, and logs each change of its link. */
export function createSourceBoard(
  names: readonly string[],
  isSerial: (source: number) => boolean,
  log: (message: string) => void,
): SourceBoard {
  const newSource = (name: string): Tally => ({
    name,
    state: 'connecting',
    problem: null,
    ...newTally(),
    earlier: [[0, 0]],
    latest: [],
  });
  const [sources, removed] = [names.map(newSource), new Set<number>()];
  const isShown = (_: unknown, source: number): boolean => !removed.has(source);

  function line(source: number, text: string, result: LineResult): void {
    const tally = item(sources, source);
    tally.latest[tally.lines % LINES_KEPT] = text;
    countLine(tally, text, result);
  }

  function statusOf({ earlier, latest, ...tally }: Tally, index: number, { checksums }: DecoderState): SourceStatus {
    const rate = (count: 0 | 1): number =>
      Math.round(
        (10 * (item(earlier, earlier.length - 1)[count] - item(earlier, 0)[count])) / Math.max(1, earlier.length - 1),
      ) / 10;
    return {
      ...tally,
      linesPerS: rate(0),
      badLinesPerS: rate(1),
      checksums,
      wrongBaud: isSerial(index) && rate(1) > 0.6 * rate(0),
    };
  }

  return {
    line,
    noise: (source) => line(source, '…', 'too-long'),
    link(source, { state, problem }) {
      const tally = item(sources, source);
      if (state === 'open' || (problem !== null && problem !== tally.problem))
        log(`${tally.name}: ${problem ?? 'connected'}`);
      tally.state = state;
      if (state !== 'connecting') tally.problem = problem;
    },
    add: (name) => void sources.push(newSource(name)),
    remove(name) {
      const source = sources.findLastIndex((tally) => tally.name === name);
      removed.add(source);
      return source;
    },
    eachSecond() {
      for (const tally of sources) tally.earlier = [...tally.earlier.slice(-RATE_OVER), [tally.lines, tally.badLines]];
    },
    report: (decoders) => sources.map((tally, index) => statusOf(tally, index, item(decoders, index))).filter(isShown),
    latestLines: () =>
      sources.filter(isShown).map(({ name, lines, latest }) => ({
        name,
        lines: [...latest.slice(lines % LINES_KEPT), ...latest.slice(0, lines % LINES_KEPT)].map((text) =>
          text.slice(0, 160).replace(/\p{Cc}/gu, '\ufffd'),
        ),
      })),
  };
}
