import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { RaError } from '@ra/core';
import { onFile } from './errors.ts';
import { descriptorAt, followLinks, identityOf } from './identity.ts';
import { isReplaceable } from './recognise.ts';

type Block = string | Uint8Array;

const FULL_PIPE_MILLISECONDS = 5;

/** Writes all of `block`, or throws. One call of `writeSync` may stop early without an error, as on a full disk. */
export function writeAll(descriptor: number, block: Block): void {
  const bytes = typeof block === 'string' ? Buffer.from(block) : block;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, FULL_PIPE_MILLISECONDS);
    }
  }
}

function withOpen(descriptor: number, use: (descriptor: number) => void): void {
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function copyAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  const steps = [
    () => fchownSync(descriptor, -1, gid),
    () => fchownSync(descriptor, uid, -1),
    () => fchmodSync(descriptor, mode & 0o7777),
  ];
  for (const step of steps) {
    try {
      step();
    } catch {
      // Only root may give a file away, and some file systems have neither owners nor modes.
    }
  }
}

/** Writes a hidden file beside `target` and renames it, so that `target` is always whole, old or new. */
function replaceFile(target: string, earlier: Stats | undefined, fill: (descriptor: number) => void): void {
  const draft = join(dirname(target), `.ra-${crypto.randomUUID()}.tmp`);
  const opened = openSync(draft, 'wx', earlier && earlier.mode & 0o777);
  try {
    withOpen(opened, (descriptor) => {
      if (earlier) copyAccess(descriptor, earlier);
      fill(descriptor);
      fsyncSync(descriptor);
    });
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

export interface WriterOptions {
  /** The files that were read, as paths or open descriptors. They are never written, under any name. */
  readonly inputs: readonly (string | number)[];
  /** The user has asked to replace even a file that ra did not write. */
  readonly force?: boolean;
  /** How a user asks for that, for the message. */
  readonly forceFlag?: string;
}

/** Every file that a host writes for a user goes through this. */
export class Writer {
  readonly #options: WriterOptions;
  #inputs: ReadonlyMap<string | undefined, string | number> | undefined;

  constructor(options: WriterOptions) {
    this.#options = options;
  }

  /** Throws what `write` would refuse, so that a host can find out before it does the work. */
  check(path: string): void {
    this.#inspect(path);
  }

  /** Writes the blocks as one file. If that fails, an earlier file stays. A device or a pipe is written directly. */
  write(path: string, blocks: readonly Block[] | Generator<Block>): void {
    const { target, stats } = this.#inspect(path);
    function fill(descriptor: number): void {
      for (const block of blocks) writeAll(descriptor, block);
    }
    onFile('write', path, () => {
      const descriptor = descriptorAt(target);
      if (descriptor !== undefined) fill(descriptor);
      else if (stats && !stats.isFile()) withOpen(openSync(path, 'w'), fill);
      else replaceFile(target, stats, fill);
    });
  }

  #inspect(path: string): { target: string; stats?: Stats } {
    return onFile('write', path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      const name = JSON.stringify(path);
      if (stats?.isDirectory() || /(^|\/)$/.test(path))
        throw new RaError('unwritable-file', `Cannot write ${name}: it is a folder.`);
      if (stats && !stats.isFile())
        return { target: process.platform === 'win32' ? path : followLinks(path), stats };
      const target = followLinks(path);
      if (stats) this.#refuseInput(path);
      if (descriptorAt(target) !== undefined) return { target, stats };
      const { force = false, forceFlag = '--force' } = this.#options;
      if (stats && !force && !isReplaceable(path)) {
        const choices = `Give the output another name, or add ${forceFlag} to replace it.`;
        throw new RaError('existing-file', `${name} exists, and is not an output of ra. ${choices}`);
      }
      // A rename would replace even a file that its owner has made read-only.
      if (stats) accessSync(target, constants.W_OK);
      accessSync(dirname(target), constants.W_OK);
      return { target, stats };
    });
  }

  #refuseInput(output: string): void {
    this.#inputs ??= new Map(this.#options.inputs.map((input) => [identityOf(input), input]));
    const identity = identityOf(output);
    const input = identity === undefined ? undefined : this.#inputs.get(identity);
    if (input === undefined) return;
    const name =
      typeof input === 'string' ? `the input ${JSON.stringify(input)}` : 'the file on standard input';
    throw new RaError(
      'usage',
      `Writing ${JSON.stringify(output)} would overwrite ${name}. Give the output another name.`,
    );
  }
}
