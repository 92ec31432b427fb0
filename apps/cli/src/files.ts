import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { RaError } from '@ra/core';
import { formatInteger } from '@ra/core/plugin';
import { inputLimits } from '@ra/io';
import { onFile } from '@ra/node/internal';
import type { Terminal } from './terminal/terminal.ts';

function checkSize(size: number): void {
  if (size <= inputLimits.bytes) return;
  const advice = 'Split it, or keep only the columns you need.';
  throw new RaError(
    'too-large',
    `The file has more than ${formatInteger(inputLimits.bytes)} bytes. ${advice}`,
  );
}

/** A file's bytes. One that is too large is refused before it is read. */
export function readBytes(path: string): Buffer {
  return onFile('read', path, () => {
    const descriptor = openSync(path, 'r');
    try {
      checkSize(fstatSync(descriptor).size);
      return readFileSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

async function readStream(stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, size);
}

export interface DataFile {
  /** As it is typed: a path, or `-`. */
  readonly file: string;
  /** As reports and their code name it. */
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

/** The file named, or standard input for `-` and for no name. */
export async function readDataFile(file: string | undefined, terminal: Terminal): Promise<DataFile> {
  if (file !== undefined && file !== '-') return { file, fileName: file, bytes: readBytes(file) };
  const stream = terminal.input();
  const bytes = stream && (await readStream(stream));
  if (!bytes || (bytes.length === 0 && file === undefined))
    throw new RaError('usage', 'Name a data file, or pipe one in. See ra --help.');
  return { file: '-', fileName: 'stdin', bytes };
}

/** A text file that an option names. Windows programs save those with a byte-order mark, some as UTF-16. */
export function readText(path: string): string {
  const bytes = readBytes(path);
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(bytes);
}
