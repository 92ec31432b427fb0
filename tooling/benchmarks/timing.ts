import { execFileSync } from 'node:child_process';
import type { Peer } from './suite.ts';

/** Processor time is for a busy machine, where the clock on the wall also counts other programs. */
export type Clock = 'wall' | 'cpu';

const BATCHES = 5;
const BATCH_SECONDS = 0.25;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function formatSeconds(seconds: number): string {
  const [value, unit] =
    seconds >= 1 ? [seconds, 's'] : seconds >= 1e-3 ? [seconds * 1e3, 'ms'] : [seconds * 1e6, 'µs'];
  return `${Number(value.toPrecision(3))} ${unit}`;
}

function now(clock: Clock): number {
  if (clock === 'wall') return performance.now() / 1e3;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Seconds for one call: the median of several batches, after two batches of warming up. */
export function timeOurs(call: () => unknown, clock: Clock): number {
  const batch = (): number => {
    const start = now(clock);
    let calls = 0;
    do {
      if (call() === undefined)
        throw new Error('A timed call must return its result, or it may be optimised away.');
      calls++;
    } while (now(clock) - start < BATCH_SECONDS);
    return (now(clock) - start) / calls;
  };
  return median(Array.from({ length: BATCHES + 2 }, batch).slice(2));
}

/** The same measurement in R. */
export function timePeer({ setup, code }: Peer, clock: Clock): number {
  const script = `
    suppressMessages({ ${setup} })
    .call <- function() { ${code} }
    .now <- function() ${clock === 'wall' ? 'proc.time()[[3]]' : 'sum(proc.time()[1:2])'}
    .batch <- function() {
      start <- .now(); calls <- 0
      repeat { .call(); calls <- calls + 1; if (.now() - start >= ${BATCH_SECONDS}) break }
      (.now() - start) / calls
    }
    options(warn = -1)
    cat("\\n", median(replicate(${BATCHES + 2}, .batch())[-(1:2)]))`;
  const output = execFileSync('Rscript', ['-'], {
    input: script,
    encoding: 'utf8',
    cwd: new URL('../..', import.meta.url),
    maxBuffer: 1 << 28,
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
  });
  return Number(output.slice(output.lastIndexOf('\n')));
}
