export interface Progress {
  update(done: number, total: number): void;
  end(): void;
}

/** Says how far a long job is, on standard error. A short job says nothing. */
export function showProgress(doing: string): Progress {
  const terminal = process.stderr.isTTY;
  let shownAt = performance.now();
  let shown = false;
  return {
    update(done, total) {
      if (performance.now() - shownAt < (terminal ? 500 : 2000)) return;
      shownAt = performance.now();
      shown = true;
      process.stderr.write(`${doing}: ${Math.floor((100 * done) / total)} %${terminal ? '\r' : '\n'}`);
    },
    end() {
      if (shown && terminal) process.stderr.write('\x1b[K');
    },
  };
}
