import type { Distribution } from './distribution.ts';

const SAMPLE_SIZE = /* @__PURE__ */ Symbol.for('@ra/core/sample-size');

/** Marks a distribution as that of a sample, whose largest value is no limit to the next one. */
export function withSampleSize(distribution: Distribution, size: number | undefined): Distribution {
  if (size !== undefined) (distribution as { [SAMPLE_SIZE]?: number })[SAMPLE_SIZE] = size;
  return distribution;
}

/** How many values an `empirical` distribution has, rescaled or not. Undefined for any other. */
export function sampleSizeOf(distribution: Distribution): number | undefined {
  return (distribution as { [SAMPLE_SIZE]?: number })[SAMPLE_SIZE];
}
