import { spawn, spawnSync } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Peer } from './suite.ts';

/** Processor time is for a busy machine, where the clock on the wall also counts other programs. */
export type Clock = 'wall' | 'cpu';

const ROOT = new URL('../..', import.meta.url);
const BATCHES = 9;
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

/** Seconds for one call, over a batch of them. */
function timeBatch(call: () => unknown, clock: Clock): number {
  const start = now(clock);
  let calls = 0;
  do {
    if (call() === undefined)
      throw new Error('A timed call must return its result, or it may be optimised away.');
    calls++;
  } while (now(clock) - start < BATCH_SECONDS);
  return (now(clock) - start) / calls;
}

/** An R process that times a batch of the peer's calls whenever it is asked. */
function startPeer({ setup, code }: Peer, clock: Clock): { timeBatch(): Promise<number>; stop(): void } {
  const r = spawn('Rscript', ['-'], {
    cwd: ROOT,
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
  });
  r.stdin.write(`
    options(warn = -1)
    suppressMessages({ ${setup} })
    .call <- function() { ${code} }
    .now <- function() ${clock === 'wall' ? 'proc.time()[[3]]' : 'sum(proc.time()[1:2])'}
    .batch <- function() {
      start <- .now(); calls <- 0
      repeat { .call(); calls <- calls + 1; if (.now() - start >= ${BATCH_SECONDS}) break }
      cat("\\nseconds", (.now() - start) / calls, "\\n"); flush(stdout())
    }\n`);
  const lines = createInterface(r.stdout)[Symbol.asyncIterator]();
  return {
    async timeBatch() {
      r.stdin.write('.batch()\n');
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        if (line.value.startsWith('seconds ')) return Number(line.value.slice('seconds '.length));
      }
      throw new Error('R stopped before it had timed the peer.');
    },
    stop: () => void r.stdin.end(),
  };
}

/**
 * The median seconds for one call on each side, after two batches of warming up. The sides take turns, so that a
 * slow spell of the machine hits them alike.
 */
export async function timeRace(
  call: () => unknown,
  peer: Peer,
  clock: Clock,
  batches: number = BATCHES,
): Promise<{ ours: number; peer: number }> {
  const r = startPeer(peer, clock);
  const rounds: number[][] = [];
  try {
    while (rounds.length < batches + 2) rounds.push([await r.timeBatch(), timeBatch(call, clock)]);
  } finally {
    r.stop();
  }
  const [peerSeconds, ours] = [0, 1].map((side) => median(rounds.slice(2).map((round) => round[side])));
  return { ours, peer: peerSeconds };
}

/** Runs a whole process in the repository's root. It must succeed. */
export function timeProcess(
  program: string,
  words: readonly string[],
): { stdout: string; stderr: string; seconds: number } {
  // Extra certificates are parsed at every start of Node, which would make a bare one look slow.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: ROOT, encoding: 'utf8', env });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return { stdout, stderr, seconds: (performance.now() - start) / 1e3 };
}

/** The `ra` command, as Node's first argument. */
export const RA = 'apps/cli/dist/ra.js';

const REPORT_MEMORY = `import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`;

/** The time and the peak memory of the `ra` command, from its start to its end. */
export function measureCommand(words: readonly string[]): { seconds: number; megabytes: number } {
  const hook = `--import=data:text/javascript,${encodeURIComponent(REPORT_MEMORY)}`;
  const { stderr, seconds } = timeProcess(process.execPath, [hook, RA, ...words]);
  return { seconds, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
}

/** "2.35×". */
export function formatRatio(ratio: number): string {
  return `${Number(ratio.toPrecision(3))}×`;
}
