import { RaError, type Distribution } from '@ra/core';
import { checkDistribution } from '@ra/core/internal/distributions';
import { integrate, normalCdf, normalPdf, normalQuantile } from '@ra/core/internal/numerics';

/** The least and the greatest Pearson correlation that two margins allow. */
export interface CorrelationBounds {
  readonly lower: number;
  readonly upper: number;
}

/** The normal score beyond which a tail probability underflows. */
const FARTHEST = 37;
/** A discrete margin is summed over its values as long as there are no more than this. */
const MOST_ATOMS = 2_000_000;

/** The standardised quantile at a probability `p` counted from one end. */
type Quantiles = (p: number, fromTop: boolean) => number;

function standardized(name: string, distribution: Distribution): Quantiles {
  const variance = checkDistribution(distribution, name).variance();
  if (!(variance > 0 && variance < Infinity)) {
    const message = `A correlation needs a finite variance above 0, but that of ${name} is ${variance}.`;
    throw new RaError('invalid-argument', message, { option: name });
  }
  const [mean, sd] = [distribution.mean(), Math.sqrt(variance)];
  return (p, fromTop) => ((fromTop ? distribution.upperQuantile(p) : distribution.quantile(p)) - mean) / sd;
}

/** The probabilities below ½, counted from one end, at which a quantile function steps. */
function stepsOf(distribution: Distribution, fromTop: boolean): number[] {
  const isFlat = (p: number): boolean => distribution.quantile(p) === distribution.quantile(p + 1e-11);
  if (![0.4321, 0.5678].some(isFlat)) return [];
  const steps: number[] = [];
  for (let p = 0.5 - 1e-9; p > 1e-18 && steps.length < MOST_ATOMS;) {
    const x = fromTop ? distribution.upperQuantile(p) : distribution.quantile(p);
    const next = fromTop
      ? distribution.survival(x)
      : distribution.cdf(x - Math.abs(x) * Number.EPSILON - 1e-300);
    // An empirical body may end in a continuous tail.
    if (next > p * (1 - 1e-11) && steps.length > 0) break;
    steps.push(next);
    p = Math.min(p, next) * (1 - 1e-9);
  }
  return steps.filter((p) => p > 0 && p < 0.5);
}

/**
 * The correlations of the two margins when they are countermonotone and comonotone. Every value between them
 * can be reached, and no other.
 *
 * @example correlationBounds(logNormal({ sdLog: 1 }), logNormal({ sdLog: 2 })) // { lower: -0.090, upper: 0.666 }
 */
export function correlationBounds(x: Distribution, y: Distribution): CorrelationBounds {
  const [first, second] = [standardized('x', x), standardized('y', y)];
  function half(topX: boolean, topY: boolean): number {
    const product = (z: number): number => {
      const p = normalCdf(z);
      return first(p, topX) * normalPdf(z) * second(p, topY);
    };
    if (Math.abs(product(-FARTHEST)) > 1e-7) {
      throw new RaError(
        'not-converged',
        'The tails are too heavy for the correlation bounds to be computed.',
      );
    }
    const steps = [...stepsOf(x, topX), ...stepsOf(y, topY)].map(normalQuantile);
    const ends = Float64Array.from([
      -FARTHEST,
      -20,
      -10,
      -5,
      0,
      ...steps.filter((z) => z > -FARTHEST),
    ]).sort();
    const options = { tolerance: 1e-10, absoluteTolerance: 1e-12 };
    return ends.reduce(
      (sum, end, k) => (k === 0 ? 0 : sum + integrate(product, ends[k - 1], end, options)),
      0,
    );
  }
  return {
    lower: Math.max(-1, half(false, true) + half(true, false)),
    upper: Math.min(1, half(false, false) + half(true, true)),
  };
}
