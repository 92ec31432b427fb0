import { RaError, type TailEstimator } from '@ra/core';
import { checkLevel, checkOptions } from '@ra/core/internal/checks';
import { selectInPlace } from '@ra/core/internal/numerics';
import { checkVaries, observedValues } from '@ra/core/internal/series';
import { formatNumber } from '@ra/core/plugin';
import { gpd } from '../distributions/gpd.ts';
import { splice } from '../distributions/spliced.ts';
import { excessSample } from '../fits/gpd.ts';
import { solve } from '../model/solve.ts';
import { hillShape } from './hill.ts';

/** Options of `gpdTail` and `hillTail`. */
export interface TailEstimatorOptions {
  /** The share of the sample that is fitted. The rest stays as it was observed. */
  readonly fraction?: number;
}

/** A copy of the losses whose last `count`, from `from` on, are the largest, with the next largest before them. */
function partition(losses: ArrayLike<number>, fraction: number): { values: Float64Array; from: number } {
  const values = observedValues(losses).slice();
  const count = Math.min(values.length - 1, Math.floor(fraction * values.length + 1e-9));
  if (count < 5) {
    throw new RaError(
      'too-few-observations',
      `A tail needs at least 5 values, but a fraction ${fraction} of ${values.length} is ${Math.max(0, count)}.`,
    );
  }
  selectInPlace(values, values.length - count - 1);
  return { values, from: values.length - count };
}

/**
 * A GPD over the largest tenth of a sample, or another `fraction`, on the empirical distribution of the rest.
 * For forecasters and for the margins of a copula.
 *
 * @example gpdTail().fit(losses).quantile(0.999)
 */
export function gpdTail(options: TailEstimatorOptions = {}): TailEstimator {
  checkOptions(options, ['fraction']);
  const fraction = checkLevel('fraction', options.fraction ?? 0.1);
  return {
    id: 'gpd',
    title: 'GPD tail',
    fit(losses) {
      const { values, from } = partition(losses, fraction);
      const threshold = values[from - 1];
      // Values tied with the threshold belong to the body.
      const x = values.subarray(from).filter((value) => value > threshold);
      if (x.length < 5)
        throw new RaError(
          'too-few-observations',
          `A tail needs at least 5 values above ${threshold}, but has ${x.length}.`,
        );
      checkVaries(x, 'A GPD tail');
      let spread = 0;
      for (let i = 0; i < x.length; i++) spread += (x[i] - threshold) / x.length;
      for (let i = 0; i < x.length; i++) x[i] = (x[i] - threshold) / spread;
      const { theta, converged } = solve(excessSample(x, spread), [NaN, NaN]).optimum;
      if (!converged) throw new RaError('not-converged', 'The GPD could not be fitted to the tail.');
      const body = values.fill(threshold, from).subarray(0, values.length - x.length);
      return splice(
        body,
        gpd({ threshold, scale: spread * Math.exp(theta[0]), shape: theta[1] }),
        x.length / values.length,
      );
    },
  };
}

/**
 * Hill's power law over the largest twentieth of a sample, or another `fraction`, on the empirical distribution
 * of the rest. It suits heavy tails only, and those values must be above 0.
 *
 * @example hillTail({ fraction: 0.03 }).fit(losses).expectedShortfall(0.99)
 */
export function hillTail(options: TailEstimatorOptions = {}): TailEstimator {
  checkOptions(options, ['fraction']);
  const fraction = checkLevel('fraction', options.fraction ?? 0.05);
  return {
    id: 'hill',
    title: 'Hill tail',
    fit(losses) {
      const { values, from } = partition(losses, fraction);
      const top = values.subarray(from).sort().reverse();
      const threshold = top[top.length - 1];
      if (threshold <= 0)
        throw new RaError(
          'invalid-argument',
          `A Hill tail needs values above 0, but begins at ${formatNumber(threshold)}. Use a smaller fraction.`,
        );
      checkVaries(top, 'A Hill tail');
      const shape = hillShape(top, top.length);
      return splice(
        values.subarray(0, from),
        gpd({ threshold, scale: shape * threshold, shape }),
        top.length / values.length,
      );
    },
  };
}
