// A model's VaR against the data's own.
import { binomial } from '../../distributions/binomial.ts';
import { negated } from '../../kit/answers.ts';
import { orderedRisk } from '../../likelihood/ends.ts';
import { countAtMost } from '../../numerics/order.ts';
import type { Estimate, TailRisk } from '../../results.ts';
import type { Tail } from '../../series/series.ts';
import { sampleRisk } from '../../statistics/observed-risk.ts';
import type { DistributionOptions } from './options.ts';

export interface LevelCheck {
  /** How many values lie beyond the model's VaR, and the two-sided p-value of that count. */
  readonly beyond: number;
  readonly pValue: number;
  readonly isMiscounted: boolean;
  /** The figures of the model alone, and those of the data itself. */
  readonly fitted: TailRisk;
  readonly observed: TailRisk;
}

function observedRisk(sorted: Float64Array, tail: Tail, level: number, confidence: number): TailRisk {
  if (tail === 'upper') return sampleRisk(sorted, level, confidence);
  const risk = sampleRisk(sorted.map((value) => -value).reverse(), level, confidence);
  return {
    ...risk,
    valueAtRisk: negated(risk.valueAtRisk),
    expectedShortfall: negated(risk.expectedShortfall),
  };
}

/** Undefined for a VaR beyond the limit, where nothing was observed. */
export function checkLevel(
  fitted: TailRisk,
  level: number,
  sorted: Float64Array,
  tail: Tail,
  { confidence, censoredAbove = Infinity }: DistributionOptions,
): LevelCheck | undefined {
  if (!(fitted.valueAtRisk.estimate < censoredAbove)) return undefined;
  const n = sorted.length;
  const atMost = countAtMost(sorted, fitted.valueAtRisk.estimate);
  const beyond = tail === 'upper' ? n - atMost : atMost;
  const counts = binomial({ size: n, probability: 1 - level });
  const pValue = Math.min(1, 2 * counts.survival(beyond - 1), 2 * counts.cdf(beyond));
  const seen = observedRisk(sorted, tail, level, confidence);
  // A value at the limit may have been any larger one.
  const opened = (figure: Estimate, reach: number): Estimate =>
    reach < censoredAbove ? figure : { ...figure, upper: Infinity };
  const observed = {
    ...seen,
    valueAtRisk: opened(seen.valueAtRisk, seen.valueAtRisk.upper),
    expectedShortfall: opened(seen.expectedShortfall, sorted[n - 1]),
  };
  return { beyond, pValue, isMiscounted: pValue < 0.05, fitted, observed };
}

/** The model's estimates, with intervals that hold the data's own too. For a model that the data contradicts. */
export function widenedRisk({ fitted, observed }: LevelCheck, tail: Tail): TailRisk {
  const [valueAtRisk, expectedShortfall] = (['valueAtRisk', 'expectedShortfall'] as const).map((measure) => ({
    estimate: fitted[measure].estimate,
    lower: Math.min(fitted[measure].lower, observed[measure].lower),
    upper: Math.max(fitted[measure].upper, observed[measure].upper),
  }));
  return orderedRisk({ ...fitted, valueAtRisk, expectedShortfall }, tail);
}
