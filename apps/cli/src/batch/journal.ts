import { closeSync, existsSync, openSync, readSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { RaError } from '@ra/core';
import { onFile } from '../files.ts';
import type { Chunk, Position } from './schedule.ts';

const BLOCK_BYTES = 1 << 16;
const LINE_FEED = 10;

/** The whole lines of a file, each with the offset just after it, in constant memory. */
function* linesOf(path: string): Generator<{ text: string; end: number }> {
  const descriptor = onFile('read', path, () => openSync(path, 'r'));
  try {
    let block = Buffer.allocUnsafe(BLOCK_BYTES);
    let [kept, offset] = [0, 0];
    for (let size; (size = readSync(descriptor, block, kept, block.length - kept, null)) > 0;) {
      const bytes = block.subarray(0, kept + size);
      let start = 0;
      for (let end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
        yield { text: bytes.toString('utf8', start, end), end: offset + end + 1 };
      }
      kept = bytes.copy(block, 0, start);
      offset += start;
      if (kept === block.length) block = Buffer.concat([block], 2 * kept);
    }
  } finally {
    closeSync(descriptor);
  }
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
  /** The first series that is not done. */
  next: Position = { file: 0, series: 0 };
  rows = 0;
  failures = 0;
  readonly path: string;
  private readonly descriptor: number;

  constructor(path: string, job: string, resume: boolean) {
    this.path = path;
    const header = JSON.stringify({ version: 1, job });
    const [first] = existsSync(path) ? linesOf(path) : [];
    if (first && !resume) {
      const choices = `Add --resume to finish it, or delete ${JSON.stringify(path)} to start again.`;
      throw new RaError('unfinished-batch', `An unfinished batch has this output. ${choices}`);
    }
    if (first && first.text !== header) {
      const causes = 'had other options or files, or a file or ra has changed since';
      const choices = `Run it as it was, or delete ${JSON.stringify(path)} to start again.`;
      throw new RaError('different-batch', `The unfinished batch ${causes}. ${choices}`);
    }
    if (first) this.recover(first.end);
    else onFile('write', path, () => writeFileSync(path, `${header}\n`));
    this.descriptor = onFile('write', path, () => openSync(path, 'a'));
  }

  private recover(headerEnd: number): void {
    let end = headerEnd;
    for (const entry of this.entries()) {
      this.count(entry);
      end = entry.end;
    }
    onFile('write', this.path, () => truncateSync(this.path, end));
  }

  private count({ file, series, failed }: Omit<Entry, 'json'>): void {
    this.next = { file, series: series + 1 };
    this.rows++;
    if (failed) this.failures++;
  }

  /** The finished series in order, up to the first damaged line. */
  *entries(): Generator<Entry & { end: number }> {
    let previous: Position = { file: -1, series: 0 };
    let isHeader = true;
    for (const { text, end } of linesOf(this.path)) {
      const match = ENTRY.exec(text);
      if (!match && !isHeader) return;
      isHeader = false;
      if (!match) continue;
      const [file, series] = [Number(match[1]), Number(match[2])];
      // Two processes that resume one batch at once both append each series.
      if (file < previous.file || (file === previous.file && series <= previous.series)) continue;
      previous = { file, series };
      yield { file, series, failed: match[3] === 'true', json: match[4], end };
    }
  }

  append({ position: { file, series }, rows }: Chunk): void {
    const lines = rows.map(
      ({ json, failed }, index) => `{"at":[${file},${series + index}],"failed":${failed},"row":${json}}\n`,
    );
    onFile('write', this.path, () => writeFileSync(this.descriptor, lines.join('')));
    rows.forEach(({ failed }, index) => this.count({ file, series: series + index, failed }));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }
}
