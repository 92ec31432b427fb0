import type { Data, Finding, Tail, TypedSeries } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import { pickObservations } from '@ra/core/internal/series';
import { measure, type Span } from '../clusters/decluster.ts';
import { recordOf, type ObservedRecord } from '../clusters/record.ts';
import { BLOCK_OPTIONS, splitBlocks, type BlockOptions } from './split.ts';

/** The extreme of each block, at its own time. `fitGev` takes it as it is. */
export interface BlockExtremes extends TypedSeries {
  /** Where each is in the data. */
  readonly indices: Int32Array;
  /** When each block begins; for blocks of a fixed length, its first index. */
  readonly starts: Float64Array;
  readonly tail: Tail;
  /** Which blocks were left out, and why. */
  readonly findings: readonly Finding[];
}

/**
 * The largest value of each block; extRemes' `blockmaxxer`, but blocks that were not observed for long enough
 * are dropped with a finding.
 *
 * @example blockMaxima(rainfall, { block: 'water-year' })
 * @example blockMaxima([1, 5, 2, 4, 3, 9], { block: 2 }).values // 5, 4, 9
 */
export function blockMaxima(data: Data, options: BlockOptions = {}): BlockExtremes {
  checkOptions(options, BLOCK_OPTIONS);
  return extremesOfRecord(recordOf(data, options), options);
}

/** `blockMaxima` on a record that has been checked. */
export function extremesOfRecord(record: ObservedRecord, options: BlockOptions): BlockExtremes {
  const { series, sign } = record;
  const { values } = series;
  const { blocks, findings } = splitBlocks(record, options);
  const indices = Int32Array.from(blocks, ({ from, to }) => {
    let best = from;
    let most = -Infinity;
    for (let i = from; i < to; i++) {
      if (!(sign * values[i] > most)) continue;
      best = i;
      most = sign * values[i];
    }
    return best;
  });
  const starts = Float64Array.from(blocks, ({ start }) => start);
  return { ...pickObservations(series, indices), indices, starts, tail: options.tail ?? 'upper', findings };
}

/**
 * The smallest value of each block. `fitGev` sees from the result that they are minima.
 *
 * @example returnLevel(fitGev(blockMinima(temperature, { startMonth: 7 })), 50)
 */
export function blockMinima(data: Data, options: Omit<BlockOptions, 'tail'> = {}): BlockExtremes {
  checkOptions(
    options,
    BLOCK_OPTIONS.filter((name) => name !== 'tail'),
  );
  return blockMaxima(data, { ...options, tail: 'lower' });
}

/** Options of `blockLargest`. */
export interface BlockLargestOptions extends BlockOptions {
  /** How many values to take from each block. */
  readonly r: number;
  /** Values this close to a more extreme one that was taken count as the same event; 0 by default. */
  readonly separation?: Span;
}

/** The most extreme values of each block. `fitRLargest` takes it as it is. */
export interface BlockLargest extends Pick<BlockExtremes, 'starts' | 'tail' | 'findings'> {
  /** For each block, the most extreme first. */
  readonly largest: Float64Array[];
}

/**
 * The `r` largest events of each block.
 *
 * @example blockLargest(seaLevel, { r: 5, separation: { hours: 36 } })
 */
export function blockLargest(data: Data, options: BlockLargestOptions): BlockLargest {
  checkOptions(options, [...BLOCK_OPTIONS, 'r', 'separation']);
  const r = checkInteger('r', options.r, 1);
  const record = recordOf(data, options);
  const {
    series: { values },
    sign,
  } = record;
  const { length, positions } = measure(
    record,
    Array.from(values.keys()),
    'separation',
    options.separation ?? 0,
  );
  const { blocks, findings } = splitBlocks(record, options);
  const largest = blocks.map(({ from, to }) => {
    const taken: number[] = [];
    const isFree = (i: number): boolean =>
      taken.every((other) => other !== i && Math.abs(positions[i] - positions[other]) > length);
    while (taken.length < r) {
      let best = -1;
      for (let i = from; i < to; i++) {
        if (sign * values[i] > (best < 0 ? -Infinity : sign * values[best]) && isFree(i)) best = i;
      }
      if (best < 0) break;
      taken.push(best);
    }
    return Float64Array.from(taken, (i) => values[i]);
  });
  return {
    largest,
    starts: Float64Array.from(blocks, ({ start }) => start),
    tail: options.tail ?? 'upper',
    findings,
  };
}
