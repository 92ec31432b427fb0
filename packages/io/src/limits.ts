import { RaError, type Place } from '@ra/core';
import { formatInteger } from '@ra/core/plugin';

/** The largest input that is read. Beyond any of these, reading throws `too-large`. */
export const inputLimits: {
  /** The size of a file. */
  readonly bytes: number;
  /** The size of what gzip, a workbook or a Parquet file unpacks to. */
  readonly unpackedBytes: number;
  readonly columns: number;
  /** Rows times columns. */
  readonly cells: number;
  /** The length of one cell. */
  readonly cellBytes: number;
} = { bytes: 2 ** 30, unpackedBytes: 2 ** 30, columns: 16_384, cells: 150_000_000, cellBytes: 2 ** 17 };

const BREACHES: Record<keyof typeof inputLimits, (limit: string) => string> = {
  bytes: (limit) => `The file has more than ${limit} bytes. Split it, or keep only the columns you need.`,
  unpackedBytes: (limit) =>
    `The file unpacks to more than ${limit} bytes. Split it, or keep only the columns you need.`,
  columns: (limit) => `A row has more than ${limit} columns. Put each observation on a line of its own.`,
  cells: (limit) => `The table has more than ${limit} cells. Split it, or keep only the columns you need.`,
  cellBytes: (limit) => `A cell is longer than ${limit} bytes. Check that the file is a table of data.`,
};

export function checkLimit(limit: keyof typeof inputLimits, size: number, place?: Place): void {
  if (size <= inputLimits[limit]) return;
  throw new RaError('too-large', BREACHES[limit](formatInteger(inputLimits[limit])), place && { place });
}
