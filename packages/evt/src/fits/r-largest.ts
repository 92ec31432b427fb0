import type { Tail } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { quartileScale } from '@ra/core/internal/likelihood';
import { sortedCopy } from '@ra/core/internal/numerics';
import { checkEnough, checkVaries, observedValues, toFloats } from '@ra/core/internal/series';
import { termsOf, type CovariateOptions } from '../model/covariates.ts';
import type { Sample } from '../model/sample.ts';
import { fitSample, signOf } from './common.ts';
import type { ExtremeFitOptions, RLargestFit } from './types.ts';

/** Options of `fitRLargest`. */
export interface RLargestOptions extends Omit<ExtremeFitOptions, 'missing'>, CovariateOptions {
  /** Use only this many values of each block; all by default. */
  readonly r?: number;
}

type Blocks = readonly ArrayLike<number>[];

/**
 * Fits the GEV of a block's maximum to the r largest values of each block, which must come from separate
 * events; ismev's `rlarg.fit`. Give one array for each block, or the result of `blockLargest`. A block may have
 * fewer values, or end in NaN. Covariates have one value for each block.
 *
 * @example returnLevel(fitRLargest(blockLargest(rainfall, { r: 3, separation: 2 })), 100)
 */
export function fitRLargest(
  data: Blocks | { readonly largest: Blocks; readonly tail?: Tail },
  options: RLargestOptions = {},
): RLargestFit {
  checkOptions(options, ['r', 'tail', 'fixed', 'location', 'scale', 'shape']);
  const { largest, tail } =
    data && typeof data === 'object' && 'largest' in data ? data : { largest: data, tail: undefined };
  if (!Array.isArray(largest))
    throw invalidArgument('data', data, 'an array with the largest values of each block');
  const sign = signOf(options.tail ?? tail);
  const r = options.r === undefined ? Infinity : checkInteger('r', options.r, 1);
  const blocks = (largest as Blocks).flatMap((block, row) => {
    const given = toFloats(block, `data[${row}]`);
    const values = observedValues(given, 'drop');
    if (given.subarray(0, values.length).some(Number.isNaN)) {
      throw invalidArgument(
        `data[${row}]`,
        given,
        'complete from its most extreme value on, with NaN only at its end',
      );
    }
    const sorted = sortedCopy(values.map((value) => sign * value))
      .reverse()
      .subarray(0, r);
    return sorted.length > 0 ? [{ row, sorted }] : [];
  });
  const maxima = Float64Array.from(blocks, ({ sorted }) => sorted[0]);
  checkEnough(maxima, 5, 'An r-largest fit, counting blocks,');
  checkVaries(maxima, 'An r-largest fit');

  const { center, spread } = quartileScale(maxima);
  const upper = blocks.flatMap(({ row, sorted }, block) =>
    Array.from(sorted.subarray(0, -1), (value) => ({ row, block, value })),
  );
  const points = [...upper, ...blocks.map(({ row, sorted }) => ({ row, value: sorted[sorted.length - 1] }))];
  const sample: Sample = {
    layout: 'r-largest',
    sign,
    center,
    spread,
    x: Float64Array.from(points, ({ value }) => (value - center) / spread),
    observed: points.length,
    firstFloor: upper.length,
    weight: 1,
    floors: Int32Array.from(upper, ({ block }) => upper.length + block),
    terms: termsOf(
      options,
      largest.length,
      points.map(({ row }) => row),
    ),
  };
  return { ...fitSample(sample, options), model: 'r-largest', blocks: blocks.length } as RLargestFit;
}
