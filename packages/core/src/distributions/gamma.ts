import { incompleteGamma, logIncompleteGamma, logPoissonTerm } from '../numerics/incomplete-gamma.ts';
import { gammaQuantileGuess } from '../numerics/jstat.ts';
import { checkOptions, checkPositive, invalidArgument } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `gamma`. */
export interface GammaParameters {
  readonly shape: number;
  /** One over the scale, so that the mean is `shape / rate`; 1 by default. */
  readonly rate?: number;
  /** In place of `rate`, as `fitDistribution` reports it. */
  readonly scale?: number;
}

/** Parameters of `chiSquared`. */
export interface ChiSquaredParameters {
  /** Degrees of freedom, above 0. */
  readonly df: number;
}

/**
 * The gamma distribution, with a density proportional to x^(shape - 1) exp(-rate x); R's `dgamma` and its kin.
 *
 * @example gamma({ shape: 2, rate: 0.5 }).quantile(0.99) // 13.28
 */
export function gamma(parameters: GammaParameters): Distribution {
  checkOptions(parameters, ['shape', 'rate', 'scale']);
  const { shape, scale, rate = 1 / checkPositive('scale', scale ?? 1) } = parameters;
  if (scale !== undefined && parameters.rate !== undefined)
    throw invalidArgument('scale', scale, 'left out if rate is given');
  checkPositive('shape', shape);
  checkPositive('rate', rate);
  const logPdfAtZero = shape === 1 ? Math.log(rate) : (1 - shape) * Infinity;
  const self = defineDistribution({
    support: [0, Infinity],
    bulk: { center: shape / rate, spread: Math.sqrt(shape) / rate },
    guess: (p) => gammaQuantileGuess(p, shape) / rate,
    logPdf: (x) => (x > 0 ? logPoissonTerm(shape, rate * x) + Math.log(shape) - Math.log(x) : logPdfAtZero),
    logCdf: (x) => logIncompleteGamma(shape, rate * x),
    logSurvival: (x) => logIncompleteGamma(shape, rate * x, true),
    expectedShortfall(level): number {
      // VaR plus the mean excess, a form in which an error in the VaR cancels.
      const x = rate * self.quantile(level);
      const excess =
        (shape - x) * incompleteGamma(shape, x, true) + shape * Math.exp(logPoissonTerm(shape, x));
      return (x + excess / (1 - level)) / rate;
    },
    mean: () => shape / rate,
    variance: () => shape / rate / rate,
    skewness: () => 2 / Math.sqrt(shape),
    excessKurtosis: () => 6 / shape,
    draw: (rng) => rng.gamma(shape) / rate,
  });
  return self;
}

/**
 * The distribution of a sum of `df` squared standard normals; R's `dchisq` and its kin.
 *
 * @example chiSquared({ df: 10 }).quantile(0.95) // 18.31
 */
export function chiSquared(parameters: ChiSquaredParameters): Distribution {
  checkOptions(parameters, ['df']);
  return gamma({ shape: checkPositive('df', parameters.df) / 2, rate: 0.5 });
}
