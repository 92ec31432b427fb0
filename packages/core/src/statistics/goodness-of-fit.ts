import { atomsOf } from '../distributions/atoms.ts';
import { checkDistribution } from '../distributions/define.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { sortedCopy } from '../numerics/order.ts';
import { throwIfCancelled, type CancelSignal } from '../problems/cancellation.ts';
import { checkInteger, checkOptions, invalidArgument } from '../problems/checks.ts';
import { isRaError, RaError } from '../problems/error.ts';
import { resolveRng } from '../random/generator.ts';
import type { RandomOptions, Rng } from '../random/rng.ts';
import type { TestResult } from '../results.ts';
import { checkEnough, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';
import { kolmogorovSurvival, scaledDistance } from './kolmogorov.ts';
import { andersonDarlingSurvival, cramerVonMisesSurvival } from './quadratic-limits.ts';

/** The three distances between a sample and a distribution, and the size of the sample. */
export interface Distances {
  readonly n: number;
  readonly largest: number;
  readonly squared: number;
  readonly weighted: number;
}

export function distances(values: Float64Array, distribution: Distribution): Distances {
  if (atomsOf(checkDistribution(distribution))) {
    throw new RaError(
      'invalid-argument',
      'This test is for a continuous distribution, but this one is discrete.',
    );
  }
  const sorted = sortedCopy(values);
  const n = sorted.length;
  let largest = 0;
  let squared = 1 / (12 * n);
  let weighted = 0;
  for (let i = 0; i < n; i++) {
    const p = distribution.cdf(sorted[i]);
    const middle = (i + 0.5) / n;
    // Far out the logarithms come from the distribution, so an outlier counts in full and not as infinite.
    const logBelow = p > 1e-300 ? Math.log(p) : distribution.logCdf(sorted[i]);
    const logAbove = p < 0.999 ? Math.log1p(-p) : distribution.logSurvival(sorted[i]);
    largest = Math.max(largest, Math.abs(p - middle));
    squared += (p - middle) ** 2;
    weighted -= 1 + 2 * (middle * logBelow + (1 - middle) * logAbove);
  }
  return { n, largest: largest + 0.5 / n, squared, weighted };
}

function distancesOf(data: Data, distribution: Distribution, options: MissingOptions): Distances {
  checkOptions(options, ['missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, 5, 'A test of fit');
  return distances(values, distribution);
}

/**
 * The Kolmogorov-Smirnov test that the data comes from a continuous distribution that was chosen without
 * seeing it; R's `ks.test`, two-sided. For a fitted distribution the p-value is too large: use `goodnessOfFit`.
 *
 * @example kolmogorovSmirnov(residuals, normal()).pValue
 */
export function kolmogorovSmirnov(
  data: Data,
  distribution: Distribution,
  options: MissingOptions = {},
): TestResult {
  const { n, largest } = distancesOf(data, distribution, options);
  return { statistic: largest, pValue: kolmogorovSurvival(largest, n) };
}

/**
 * The Cramér-von Mises test, which sums squared gaps where `kolmogorovSmirnov` takes the largest, on the same
 * terms; `cvm.test` in R's goftest.
 *
 * @example cramerVonMises(residuals, normal()).pValue
 */
export function cramerVonMises(
  data: Data,
  distribution: Distribution,
  options: MissingOptions = {},
): TestResult {
  const { n, squared } = distancesOf(data, distribution, options);
  // The mean is 1/6 for every n; this brings the variance, too, to that of the limit.
  const matched = 1 / 6 + (squared - 1 / 6) / Math.sqrt(1 - 0.75 / n);
  return { statistic: squared, pValue: cramerVonMisesSurvival(matched) };
}

/**
 * The Anderson-Darling test, which weights the tails and so suits risk best, on the same terms as
 * `kolmogorovSmirnov`; `ad.test` in R's goftest. A value that the distribution rules out gives a p-value of 0.
 *
 * @example andersonDarling(residuals, studentT({ df: 4 })).pValue
 */
export function andersonDarling(
  data: Data,
  distribution: Distribution,
  options: MissingOptions = {},
): TestResult {
  const { weighted } = distancesOf(data, distribution, options);
  return { statistic: weighted, pValue: andersonDarlingSurvival(weighted) };
}

/** Options of `goodnessOfFit`. */
export interface GoodnessOfFitOptions extends MissingOptions, RandomOptions {
  /** How many samples to simulate; 999 by default. No p-value can be below 1 / (resamples + 1). */
  readonly resamples?: number;
  /** The most values in a simulated sample; by default as many as the data has. About 1,000 is enough. */
  readonly maxSampleSize?: number;
  readonly signal?: CancelSignal;
}

/** Three tests of a fitted model, with p-values that allow for its parameters being estimated. */
export interface GoodnessOfFit {
  readonly andersonDarling: TestResult;
  readonly cramerVonMises: TestResult;
  readonly kolmogorovSmirnov: TestResult;
  /** How many simulated samples could be fitted, and so lie behind the p-values. */
  readonly resamples: number;
}

/**
 * The three tests of fit with p-values that allow for fitted parameters, by a parametric bootstrap: `fit` is
 * applied to the data, and again to each sample that is drawn from the result. SciPy's `goodness_of_fit`.
 *
 * @example goodnessOfFit(losses, (sample) => fittedDistribution(fitStudentT(sample))).andersonDarling.pValue
 */
export function goodnessOfFit(
  data: Data,
  fit: (sample: Float64Array) => Distribution,
  options: GoodnessOfFitOptions = {},
): GoodnessOfFit {
  checkOptions(options, ['resamples', 'maxSampleSize', 'seed', 'rng', 'signal', 'missing']);
  if (typeof fit !== 'function')
    throw invalidArgument('fit', fit, 'a function from a sample to a distribution');
  const values = observedValues(data, options.missing);
  checkEnough(values, 5, 'A test of fit');
  const fitted = fit(values.slice());
  return testBySimulation(distances(values, fitted), options, (size, rng) => {
    const sample = fitted.sample(size, rng);
    try {
      return distances(sample, fit(sample));
    } catch (error) {
      if (!isRaError(error) || error.code === 'cancelled') throw error;
      return undefined;
    }
  });
}

/** Ranks the data's distances among simulated ones. `simulate` gives undefined where its fit fails. */
export function testBySimulation(
  observed: Distances,
  options: GoodnessOfFitOptions,
  simulate: (size: number, rng: Rng) => Distances | undefined,
): GoodnessOfFit {
  const wanted = checkInteger('resamples', options.resamples ?? 999, 19);
  const size = Math.min(observed.n, checkInteger('maxSampleSize', options.maxSampleSize ?? 2 ** 31, 100));
  const rng = resolveRng(options);
  const simulated: Distances[] = [];
  for (let k = 0; k < wanted; k++) {
    throwIfCancelled(options.signal);
    const found = simulate(size, rng);
    // The data could be fitted, so it is fairly compared with the samples that can be.
    if (found) simulated.push(found);
  }
  if (simulated.length < wanted / 2) {
    const message = `Only ${simulated.length} of ${wanted} simulated samples could be fitted, so there are no p-values.`;
    throw new RaError('not-converged', `${message} Use more data or a simpler model.`);
  }
  function test(statistic: number, measure: (of: Distances) => number): TestResult {
    const asFar = simulated.filter((other) => measure(other) >= measure(observed)).length;
    return { statistic, pValue: (asFar + 1) / (simulated.length + 1) };
  }
  return {
    andersonDarling: test(observed.weighted, (of) => of.weighted),
    cramerVonMises: test(observed.squared, (of) => of.squared),
    kolmogorovSmirnov: test(observed.largest, (of) => scaledDistance(of.largest, of.n)),
    resamples: simulated.length,
  };
}
