import { encode } from '../bytes/utf8.ts';
import { STORED_NUMBER } from '../cells/cursor.ts';
import { DELIMITERS } from '../layout/records.ts';
import { BYTES_PER_CELL, checkExpansion, checkLimit, inputLimits } from '../limits.ts';
import type { Grid } from '../source.ts';

/** Text that can be a cell: without the characters that divide or mark cells. */
export const cellOf = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

/** A date as the reader takes it most quickly. */
export function dateCell(time: number): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? String(time) : date.toISOString().replace('T00:00:00.000Z', '');
}

export const numberCell = (value: number | string): string => STORED_NUMBER + value;

/** Builds a grid from cells that are given row by row. */
export class CellWriter {
  private bytes = new Uint8Array(1 << 16);
  private size = 0;
  private index = 0;
  private readonly bounds: Int32Array;
  private readonly width: number;
  private readonly fileSize: number;

  /** With the size of a packed file, it refuses cells that are out of all proportion to that. */
  constructor(rowCount: number, width: number, fileSize: number = Infinity) {
    checkLimit('columns', width);
    checkLimit('cells', rowCount * width);
    checkExpansion(Math.min(BYTES_PER_CELL * rowCount * width, inputLimits.unpackedBytes), fileSize);
    this.fileSize = fileSize;
    this.bounds = new Int32Array(rowCount * (width + 1));
    this.width = width;
  }

  addText(text: string): void {
    this.open(text.length);
    const start = this.size;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 128) return this.replace(start, encode(text));
      this.bytes[this.size++] = code;
    }
    this.close();
  }

  addBytes(source: Uint8Array, start: number, end: number, isNumber: boolean): void {
    this.open(end - start);
    if (isNumber) this.bytes[this.size++] = STORED_NUMBER.charCodeAt(0);
    for (let at = start; at < end; at++) this.bytes[this.size++] = source[at];
    this.close();
  }

  finish(lines: Int32Array): Grid {
    const { bounds, width } = this;
    return { bytes: this.bytes.subarray(0, this.size), width, rowCount: lines.length, bounds, lines };
  }

  private replace(start: number, bytes: Uint8Array): void {
    this.size = start;
    this.addBytes(bytes, 0, bytes.length, false);
  }

  private open(length: number): void {
    checkLimit('cellBytes', length);
    this.bounds[this.index] = this.size;
    if (this.size + length + 2 <= this.bytes.length) return;
    checkExpansion(this.size + length, this.fileSize);
    const { bytes } = this;
    this.bytes = new Uint8Array(2 * bytes.length + length);
    this.bytes.set(bytes);
  }

  private close(): void {
    this.bytes[this.size++] = DELIMITERS.cells;
    if (++this.index % (this.width + 1) === this.width) this.bounds[this.index++] = this.size;
  }
}
