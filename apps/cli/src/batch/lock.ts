import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RaError } from '@ra/core';
import { followLinks, onFile } from '@ra/node/internal';

/** A holder that cannot be looked at, as on another machine, shows that it lives by touching its lock. */
const TOUCH_MILLISECONDS = 5000;
const STALE_MILLISECONDS = 60_000;

/** Two batches that start together see each other and both step back, so each tries again after a random pause. */
const ATTEMPTS = 4;
const LONGEST_PAUSE_MILLISECONDS = 80;

/** A short stand-in for any text, which is safe in a file's name. */
async function digest(text: string): Promise<string> {
  // A static import would be loaded at every start of the bundle, batch or not.
  const { createHash } = await import('node:crypto');
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Where a process id means one process: this machine, and on Linux this container. */
const thisMachine = (): Promise<string> =>
  digest(`${hostname()} ${attempt(() => readlinkSync('/proc/self/ns/pid'))}`);

/** On Linux, when a process started, which tells it from a later one with its id. A killed one has `'ended'`. */
function startOf(pid: number): string | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && (fields[0] === 'Z' ? 'ended' : fields[19]);
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Who holds the lock at `path`, in words. Nothing if its holder is gone. */
function holderOf(path: string, here: string): string | undefined {
  const [machine, pid, start] = basename(path).split('-').slice(-4);
  const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;
  const isFresh = Date.now() - touched < STALE_MILLISECONDS;
  if (machine !== here)
    return isFresh ? 'on another machine; if it was killed, its lock lapses in a minute' : undefined;
  if (!exists(Number(pid))) return undefined;
  const actual = startOf(Number(pid));
  return (actual === undefined ? isFresh : actual === start) ? `process ${pid}` : undefined;
}

export interface Lock {
  /** Throws if another batch has taken the lock over, as it may after this one was suspended. */
  confirm(): void;
  release(): void;
}

function hold(path: string, output: string): Lock {
  const timer = setInterval(
    () => attempt(() => utimesSync(path, new Date(), new Date())),
    TOUCH_MILLISECONDS,
  );
  timer.unref();
  function release(): void {
    clearInterval(timer);
    process.off('exit', release);
    rmSync(path, { force: true });
  }
  process.once('exit', release);
  return {
    confirm() {
      if (existsSync(path)) return;
      const cause = `This batch no longer holds the lock on ${JSON.stringify(output)}`;
      throw new RaError(
        'running-batch',
        `${cause}, so it has left the file alone. Another may have taken over.`,
      );
    },
    release,
  };
}

/**
 * Keeps other batches from `output`. Each batch makes an empty hidden file beside it, whose name says who made it,
 * and then looks for those of others. No file is ever shared, so clearing a dead batch's cannot remove a live one's.
 */
export async function lockOutput(output: string): Promise<Lock> {
  const real = onFile('write', output, () => followLinks(output));
  // A device or a pipe has no folder of its own to put a lock in.
  const target = statSync(real, { throwIfNoEntry: false })?.isFile() === false ? output : real;
  const folder = dirname(target);
  const prefix = `.ra-lock-1-${await digest(basename(target).toLowerCase())}-`;
  const here = await thisMachine();
  const holder = [here, process.pid, startOf(process.pid) ?? 0, crypto.randomUUID().slice(0, 8)];
  const own = join(folder, prefix + holder.join('-'));

  function findRival(): string | undefined {
    writeFileSync(own, '', { flag: 'wx' });
    for (const name of readdirSync(folder)) {
      const path = join(folder, name);
      if (!name.startsWith(prefix) || path === own) continue;
      const rival = holderOf(path, here);
      if (rival) return rival;
      attempt(() => rmSync(path));
    }
    return undefined;
  }

  for (let tries = 1; ; tries++) {
    const rival = onFile('write', output, findRival);
    if (rival === undefined) return hold(own, output);
    rmSync(own, { force: true });
    if (tries === ATTEMPTS) {
      const cause = `Another batch is writing ${JSON.stringify(output)} (${rival}).`;
      throw new RaError('running-batch', `${cause} Wait for it to end, or give this one another output.`);
    }
    await sleep(Math.random() * LONGEST_PAUSE_MILLISECONDS);
  }
}
