import { RaError, type CancelSignal, type NamedSeries } from '@ra/core';
import { literal, type Recorder } from '@ra/core/plugin';
import { fitMultivariateNormal, fitMultivariateT, multivariateNormal, multivariateT } from '@ra/multivariate';
import type { LossDistribution } from '../../losses/contract.ts';
import { historicalSimulation } from '../../losses/historical.ts';
import { monteCarlo } from '../../losses/monte-carlo.ts';
import { varianceCovariance, type VarianceCovarianceOptions } from '../../losses/variance-covariance.ts';
import type { Revaluation } from '../../positions/book.ts';
import type { Portfolio } from '../../positions/portfolio.ts';

export interface Inputs {
  readonly portfolio: Portfolio;
  readonly changes: readonly NamedSeries[];
  readonly horizon: number;
  readonly revaluation: Revaluation;
  readonly draws: number;
  readonly seed: number;
  readonly signal: CancelSignal;
}

/** A way to a loss distribution. Its code is an expression in `portfolio` and `changes`. */
export interface Method {
  readonly title: string;
  /** To follow "by". */
  readonly phrase: string;
  /** Where its losses come from: the past, a formula that is linear in the factors, or draws. */
  readonly source: 'history' | 'formula' | 'simulation';
  /** Whether it is drawn only when it is the chosen one, since it lies close to another. */
  readonly minor?: boolean;
  build(inputs: Inputs): LossDistribution;
  record(inputs: Inputs, code: Recorder): string;
}

/** A joint fit takes a few dozen passes over its rows, and gains little from more than these. */
export const MOST_ROWS_TO_FIT = 20_000;
const MOST_FACTORS_TO_FIT = 150;

function linear(title: string, phrase: string, options: VarianceCovarianceOptions): Method {
  return {
    title: `Variance-covariance, ${title}`,
    phrase: `the variance-covariance method with ${phrase}`,
    source: 'formula',
    build: ({ portfolio, changes, horizon }) =>
      varianceCovariance(portfolio, changes, { ...options, horizon }),
    record: ({ horizon }, code) =>
      `${code.use('varianceCovariance', '@ra/portfolio')}(portfolio, changes, ${literal({ ...options, horizon })})`,
  };
}

function simulated(family: 'normal' | 't'): Method {
  const [model, fit] =
    family === 't' ? ['multivariateT', 'fitMultivariateT'] : ['multivariateNormal', 'fitMultivariateNormal'];
  return {
    title: `Monte Carlo, ${family}`,
    phrase: `Monte Carlo from a fitted multivariate ${family === 't' ? 't' : 'normal distribution'}`,
    source: 'simulation',
    build({ portfolio, changes, ...options }) {
      if (changes.length > MOST_FACTORS_TO_FIT) {
        throw new RaError(
          'too-large',
          `It takes at most ${MOST_FACTORS_TO_FIT} risk factors here, and any number in the library.`,
        );
      }
      const recent = changes.map(({ name, values }) => ({
        name,
        values: values.subarray(-MOST_ROWS_TO_FIT),
      }));
      const fitted =
        family === 't'
          ? multivariateT(fitMultivariateT(recent))
          : multivariateNormal(fitMultivariateNormal(recent));
      return monteCarlo(portfolio, fitted, options);
    },
    record({ changes, horizon, revaluation, draws, seed }, code) {
      const data =
        changes[0].values.length > MOST_ROWS_TO_FIT
          ? `changes.map(({ values }) => values.slice(-${MOST_ROWS_TO_FIT}))`
          : 'changes';
      const fitted = `${code.use(model, '@ra/multivariate')}(${code.use(fit, '@ra/multivariate')}(${data}))`;
      return `${code.use('monteCarlo', '@ra/portfolio')}(portfolio, ${fitted}, ${literal({ horizon, revaluation, draws, seed })})`;
    },
  };
}

export type MethodId =
  'historical' | 'normal' | 't' | 'ewma' | 'factor' | 'monte-carlo-normal' | 'monte-carlo-t';

export const METHODS: Readonly<Record<MethodId, Method>> = {
  historical: {
    title: 'Historical simulation',
    phrase: 'historical simulation',
    source: 'history',
    build: ({ portfolio, changes, horizon, revaluation }) =>
      historicalSimulation(portfolio, changes, { horizon, revaluation }),
    record: ({ horizon, revaluation }, code) =>
      `${code.use('historicalSimulation', '@ra/portfolio')}(portfolio, changes, ${literal({ horizon, revaluation })})`,
  },
  normal: linear('normal', 'a normal distribution', {}),
  t: linear('t', 'a t distribution', { distribution: 't' }),
  ewma: linear('EWMA', 'EWMA covariances', { covariance: 'ewma' }),
  factor: { ...linear('one factor', 'a one-factor model', { covariance: 'factor' }), minor: true },
  'monte-carlo-normal': { ...simulated('normal'), minor: true },
  'monte-carlo-t': simulated('t'),
};
