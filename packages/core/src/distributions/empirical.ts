import { sampleMoments, type SampleMoments } from '../numerics/moments.ts';
import { countAtMost, quantileIndex, selectInPlace, sortedCopy } from '../numerics/order.ts';
import { checkOptions } from '../problems/checks.ts';
import { checkEnough, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';
import { defineDiscrete } from './atoms.ts';
import type { Distribution } from './distribution.ts';
import { withSampleSize } from './sample-size.ts';

/** How many different quantiles are found by selection, or probabilities by counting, before the sample is sorted once and for all. */
const SELECTIONS = 3;

// A long loop in a closure is compiled again for each distribution, and one out here only once.
function totalExcess(values: Float64Array, threshold: number): number {
  let excess = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > threshold) excess += values[i] - threshold;
  return excess;
}

/**
 * The distribution that gives each observation the probability 1/n, as in historical simulation. Its `cdf` is
 * R's `ecdf` and its `quantile` is R's `quantile(type = 1)`, so it never interpolates. Its variance divides by n.
 *
 * @example empirical([3, 1, 4, 1, 5]).quantile(0.8) // 4
 */
export function empirical(data: Data, options: MissingOptions = {}): Distribution {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing).slice();
  checkEnough(values, 1, 'An empirical distribution');
  const n = values.length;
  let min = values[0];
  let max = min;
  for (let i = 1; i < n; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }

  // A rolling backtest asks each window for one quantile and one probability, which take a fraction of the time of a sort.
  let sorted: Float64Array | undefined;
  let rearranged: Float64Array | undefined;
  let moments: SampleMoments | undefined;
  let selections = 0;
  let counts = 0;
  let selectedIndex = -1;
  let selected = NaN;
  const ordered = (): Float64Array => (sorted ??= sortedCopy(values));
  const summary = (): SampleMoments => (moments ??= sampleMoments(values));
  function at(index: number): number {
    if (index === selectedIndex) return selected;
    if (sorted || selections++ >= SELECTIONS) return ordered()[index];
    selectedIndex = index;
    return (selected = selectInPlace((rearranged ??= values.slice()), index));
  }
  function atMost(x: number): number {
    if (sorted || counts++ >= SELECTIONS) return countAtMost(ordered(), x);
    let count = 0;
    for (let i = 0; i < n; i++) count += Number(values[i] <= x);
    return count;
  }
  function pdf(x: number): number {
    const justBelow = x - Math.max(Number.MIN_VALUE, Math.abs(x) * 0.51 * Number.EPSILON);
    return (countAtMost(ordered(), x) - countAtMost(ordered(), justBelow)) / n;
  }

  const distribution = defineDiscrete(
    {
      support: [min, max],
      pdf,
      logPdf: (x) => Math.log(pdf(x)),
      cdf: (x) => atMost(x) / n,
      survival: (x) => (n - atMost(x)) / n,
      quantile: (p) => at(quantileIndex(n, p)),
      upperQuantile: (p) => at(quantileIndex(n, 1 - p - Number.EPSILON)),
      expectedShortfall(level) {
        const valueAtRisk = at(quantileIndex(n, level));
        return Math.min(max, valueAtRisk + totalExcess(values, valueAtRisk) / (n * (1 - level)));
      },
      mean: () => summary().mean,
      variance: () => (n > 1 ? (summary().variance * (n - 1)) / n : 0),
      skewness: () => summary().skewness,
      excessKurtosis: () => summary().excessKurtosis,
      draw: (rng) => values[rng.integer(n)],
    },
    (x) => ordered()[countAtMost(ordered(), x) - 1] ?? -Infinity,
  );
  return withSampleSize(distribution, n);
}
