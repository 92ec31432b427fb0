import { logIncompleteBeta } from '../numerics/incomplete-beta.ts';
import { countAtMost, sortedCopy } from '../numerics/order.ts';
import { findIncreasingRoot } from '../numerics/roots.ts';
import { observedValues } from '../series/observed.ts';
import type { TypedSeries } from '../series/series.ts';
import { thinnedRanks } from './grids.ts';

/** A sample in increasing order, thinned in the middle if it is long. */
export interface RankedSample {
  /** The size of the whole sample. */
  readonly n: number;
  readonly values: Float64Array;
  /** rank / (n + 1), the expected share of the distribution that lies below each value. */
  readonly probabilities: Float64Array;
  readonly lines?: Int32Array;
}

/** The line of each of the sorted `picked` values. Equal values take successive lines. */
function linesOf(picked: Float64Array, values: Float64Array, lines: Int32Array): Int32Array {
  const found = new Int32Array(picked.length);
  const used = new Int32Array(picked.length);
  for (let i = 0; i < values.length; i++) {
    const last = countAtMost(picked, values[i]) - 1;
    if (last < 0 || picked[last - used[last]] !== values[i]) continue;
    found[last - used[last]++] = lines[i];
  }
  return found;
}

/** NaN is left out. `sorted` saves the sort, where the caller has the observed values in order. */
export function rankSample(
  { values, lines }: TypedSeries,
  sorted: Float64Array = sortedCopy(observedValues(values, 'drop')),
): RankedSample {
  const n = sorted.length;
  const ranks = thinnedRanks(n, 2500);
  const picked = Float64Array.from(ranks, (rank) => sorted[rank]);
  const probabilities = Float64Array.from(ranks, (rank) => (rank + 1) / (n + 1));
  return { n, values: picked, probabilities, ...(lines && { lines: linesOf(picked, values, lines) }) };
}

/** The `p` quantile of the `rank`-th smallest of `n` uniforms, a beta variable, solved for its log-odds. */
function orderQuantile(n: number, rank: number, p: number): number {
  const others = n + 1 - rank;
  const share = (odds: number): number => 1 / (1 + Math.exp(-odds));
  const excess = (odds: number): number =>
    logIncompleteBeta(rank, others, share(odds), share(-odds)) - Math.log(p);
  const spread = Math.sqrt(1 / rank + 1 / others);
  return share(findIncreasingRoot(excess, Math.log(rank / others), 2 * spread, 1e-6 * spread));
}

/** Where each sorted value of a uniform sample of `n` falls with probability `confidence`, for a band. */
export function orderEnvelope(
  n: number,
  confidence: number,
): Record<'probabilities' | 'lower' | 'upper', Float64Array> {
  const ranks = thinnedRanks(n, 160);
  const lower = Float64Array.from(ranks, (rank) => orderQuantile(n, rank + 1, (1 - confidence) / 2));
  // The ranks are symmetric, and so is the band.
  const upper = lower.toReversed().map((p) => 1 - p);
  return { probabilities: Float64Array.from(ranks, (rank) => (rank + 1) / (n + 1)), lower, upper };
}
