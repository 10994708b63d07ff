import type { SourceStatus } from '../core/api.ts';
import { item } from '../core/maths.ts';
import type { DecoderState } from '../ingest/nmea/decoder.ts';
import type { LineResult } from '../ingest/pipeline.ts';
import type { LinkState } from '../ingest/sources/open-source.ts';

export interface SourceBoard {
  line(source: number, text: string, result: LineResult): void;
  noise(source: number): void;
  link(source: number, state: LinkState): void;
  report(decoders: readonly DecoderState[]): SourceStatus[];
}

/** Counts what each source sends, and logs each change of its link. */
export function createSourceBoard(names: readonly string[], log: (message: string) => void): SourceBoard {
  const sources = names.map(
    (name): Omit<SourceStatus, 'checksums'> => ({ name, state: 'connecting', problem: null, lines: 0, badLines: 0 }),
  );
  return {
    line(source, _text, result) {
      const status = item(sources, source);
      status.lines++;
      if (result !== 'decoded' && result !== 'ignored') status.badLines++;
    },
    noise(source) {
      item(sources, source).badLines++;
    },
    link(source, { state, problem }) {
      const status = item(sources, source);
      if (state === 'open' || (problem !== null && problem !== status.problem))
        log(`${status.name}: ${problem ?? 'connected'}`);
      status.state = state;
      if (state !== 'connecting') status.problem = problem;
    },
    report: (decoders) => sources.map((status, index) => ({ ...status, checksums: item(decoders, index).checksums })),
  };
}
