import { closeSync, fstatSync, openSync, readSync, rmSync, truncateSync } from 'node:fs';
import { RaError } from '@ra/core';
import { identityOf, onFile, writeAll } from '@ra/node/internal';
import type { Chunk, Position } from './schedule.ts';

const BLOCK_BYTES = 1 << 16;
const LINE_FEED = 10;

/** The whole lines of a file, each with the offset just after it, in constant memory. */
function* linesOf(descriptor: number): Generator<{ text: string; end: number }> {
  let block = Buffer.allocUnsafe(BLOCK_BYTES);
  let [kept, offset] = [0, 0];
  for (let size; (size = readSync(descriptor, block, kept, block.length - kept, offset + kept)) > 0;) {
    const bytes = block.subarray(0, kept + size);
    let start = 0;
    for (let end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      yield { text: bytes.toString('utf8', start, end), end: offset + end + 1 };
    }
    kept = bytes.copy(block, 0, start);
    offset += start;
    if (kept === block.length) block = Buffer.concat([block], 2 * kept);
  }
}

/** What identifies a job: in this release, and in the first, whose journals have version 1. */
export interface JobIds {
  readonly current: string;
  readonly firstRelease: string;
}

const HEADER = /^\{"version":\d+,"job":"\w+"\}$/;

const headerOf = (version: number, job: string): string => JSON.stringify({ version, job });

export function differentBatch(path: string, cause: string): RaError {
  const choices = `Run it as it was, or delete ${JSON.stringify(path)} to start again.`;
  return new RaError('different-batch', `The unfinished batch ${cause}. ${choices}`);
}

/** A finished series. */
export interface Entry extends Position {
  readonly failed: boolean;
  /** Its `Row`. */
  readonly json: string;
}

const ENTRY = /^\{"at":\[(\d+),(\d+)\],"failed":(true|false),"row":(\{[^\0]*\})\}$/;

/**
 * The record of a batch under way: JSON Lines, with a header that identifies the job and then one line for each
 * finished series. It is only ever appended to, so a kill can damage nothing but its last line.
 */
export class Journal {
  rows = 0;
  failures = 0;
  /** The last series that is done. */
  last: Entry | undefined;
  /** Whether it was begun by the first release. */
  isFromFirstRelease = false;
  readonly path: string;
  /** It is read through this as well, so that whatever becomes of its name, it gives this job's rows. */
  private readonly descriptor: number;

  constructor(path: string, job: JobIds, resume: boolean) {
    this.path = path;
    this.descriptor = onFile('write', path, () => openSync(path, 'a+'));
    try {
      onFile('write', path, () => this.begin(job, resume));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The first series that is not done. */
  get next(): Position {
    return this.last ? { file: this.last.file, series: this.last.series + 1 } : { file: 0, series: 0 };
  }

  private begin(job: JobIds, resume: boolean): void {
    const header = headerOf(2, job.current);
    if (fstatSync(this.descriptor).size === 0) return writeAll(this.descriptor, `${header}\n`);
    const [first] = linesOf(this.descriptor);
    const name = JSON.stringify(this.path);
    if (!first || !HEADER.test(first.text)) {
      const cause = `A batch keeps its unfinished work in ${name}, but another file has that name.`;
      throw new RaError('existing-file', `${cause} Move it, or give the output another name.`);
    }
    if (!resume) {
      const choices = `Add --resume to finish it, or delete ${name} to start again.`;
      throw new RaError('unfinished-batch', `An unfinished batch has this output. ${choices}`);
    }
    this.isFromFirstRelease = first.text === headerOf(1, job.firstRelease);
    if (first.text !== header && !this.isFromFirstRelease)
      throw differentBatch(this.path, 'had other options or files, or a file or ra has changed since');
    let { end } = first;
    for (const entry of this.entries()) {
      this.count(entry);
      end = entry.end;
    }
    // By name, since Windows cannot shorten a file through a descriptor that appends.
    truncateSync(this.path, end);
  }

  private count(entry: Entry): void {
    this.last = entry;
    this.rows++;
    if (entry.failed) this.failures++;
  }

  /** The finished series in order, up to the first damaged line. */
  *entries(): Generator<Entry & { end: number }> {
    let previous: Position = { file: -1, series: 0 };
    let isHeader = true;
    for (const { text, end } of linesOf(this.descriptor)) {
      const match = ENTRY.exec(text);
      if (!match && !isHeader) return;
      isHeader = false;
      if (!match) continue;
      const [file, series] = [Number(match[1]), Number(match[2])];
      // The first release held no lock, so two of its processes may both have appended a series.
      if (file < previous.file || (file === previous.file && series <= previous.series)) continue;
      previous = { file, series };
      yield { file, series, failed: match[3] === 'true', json: match[4], end };
    }
  }

  append({ position: { file, series }, rows }: Chunk): void {
    const lines = rows.map(
      ({ json, failed }, index) => `{"at":[${file},${series + index}],"failed":${failed},"row":${json}}\n`,
    );
    onFile('write', this.path, () => writeAll(this.descriptor, lines.join('')));
    rows.forEach(({ failed, json }, index) => this.count({ file, series: series + index, failed, json }));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  remove(): void {
    if (identityOf(this.path) === identityOf(this.descriptor)) rmSync(this.path, { force: true });
  }
}
