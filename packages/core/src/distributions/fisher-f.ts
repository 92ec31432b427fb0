import { incompleteBeta, logBetaTerm, logIncompleteBeta } from '../numerics/incomplete-beta.ts';
import { checkOptions, checkPositive } from '../problems/checks.ts';
import { defineDistribution } from './define.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `fisherF`. */
export interface FisherFParameters {
  /** Degrees of freedom of the numerator. */
  readonly df1: number;
  /** Degrees of freedom of the denominator. */
  readonly df2: number;
}

/**
 * The F distribution, of a ratio of two mean squares; R's `df`, `pf`, `qf` and `rf`.
 *
 * @example fisherF({ df1: 3, df2: 20 }).survival(4) // 0.0221
 */
export function fisherF(parameters: FisherFParameters): Distribution {
  checkOptions(parameters, ['df1', 'df2']);
  const a = checkPositive('df1', parameters.df1) / 2;
  const b = checkPositive('df2', parameters.df2) / 2;
  // a X / (a X + b) has a beta distribution. These are that share and the rest, each to full precision.
  const share = (x: number): number => x / (x + b / a);
  const rest = (x: number): number => b / a / (x + b / a);
  const logPdfAtZero = a === 1 ? 0 : (1 - a) * Infinity;
  const mean = b > 1 ? b / (b - 1) : Infinity;
  const spread = a * (a + b - 1);
  const self = defineDistribution({
    support: [0, Infinity],
    bulk: { center: 1, spread: Math.sqrt(1 / a + 1 / b) },
    logPdf: (x) => (x > 0 ? logBetaTerm(a, b, share(x), rest(x)) - Math.log(x) : logPdfAtZero),
    logCdf: (x) => logIncompleteBeta(a, b, share(x), rest(x)),
    logSurvival: (x) => logIncompleteBeta(b, a, rest(x), share(x)),
    expectedShortfall(level): number {
      if (b <= 1) return Infinity;
      const x = self.quantile(level);
      return (mean * incompleteBeta(b - 1, a + 1, rest(x), share(x))) / (1 - level);
    },
    mean: () => mean,
    variance: () => (b > 2 ? (mean * mean * (a + b - 1)) / (a * (b - 2)) : Infinity),
    skewness: () =>
      b > 3 ? ((2 * (2 * a + b - 1)) / (b - 3)) * Math.sqrt((b - 2) / spread) : b > 2 ? Infinity : NaN,
    excessKurtosis: () =>
      b > 4
        ? (6 * (5 * b - 11 + ((b - 1) ** 2 * (b - 2)) / spread)) / ((b - 3) * (b - 4))
        : b > 2
          ? Infinity
          : NaN,
    draw: (rng) => (rng.gamma(a) / a) * (b / rng.gamma(b)),
  });
  return self;
}
