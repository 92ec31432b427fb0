import type { Distribution, Estimate, Finding, RandomOptions, Tail } from '@ra/core';
import { checkChoice, checkLevel, checkOptions, invalidArgument, resolveRng } from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { formatInteger, formatPercent } from '@ra/core/plugin';
import { ruinOf, withinRuin, type CompoundingOptions } from './compounding.ts';
import { stateOf, type FilteredGarch } from './filter.ts';
import { checkHorizon, checkPaths, distributionAhead, lacksMoments } from './paths.ts';
import { processOf } from './process.ts';
import { riskErrors, riskFigures, type RiskQuestion } from './risk-figures.ts';

/** Options of `conditionalDistribution`. */
export interface ConditionalDistributionOptions extends RandomOptions {
  /** The sum of this many coming values is meant; 1 by default. */
  readonly horizon?: number;
  /** How many paths to simulate for a horizon above 1; 100,000 by default. */
  readonly paths?: number;
}

/** Options of `conditionalRisk`. */
export interface ConditionalRiskOptions extends ConditionalDistributionOptions, CompoundingOptions {
  /** `'upper'`, the default, for a model of losses. `'lower'` for one of returns, and then a loss is negative. */
  readonly tail?: Tail;
  /** The coverage of the intervals; 0.95 by default. */
  readonly confidence?: number;
}

/**
 * The risk in the sum of the coming values. The intervals count the uncertainty of the parameters, by the delta
 * method on the robust covariance, and the noise of a simulation. Their ends are NaN unless the model is a fit.
 */
export interface ConditionalRisk {
  readonly valueAtRisk: Estimate;
  readonly expectedShortfall: Estimate;
  /** The standard deviation of the sum. */
  readonly volatility: Estimate;
  readonly method: 'formula' | 'simulation';
  readonly findings: readonly Finding[];
}

const PATHS = 100_000;
const FEWEST_TAIL_PATHS = 50;

/**
 * The distribution of the next value given the data, or of the sum of the next `horizon`, which is simulated.
 *
 * @example conditionalDistribution(fitGarch(losses), { horizon: 10 }).survival(8) // losing over 8 in 10 days
 */
export function conditionalDistribution(
  model: FilteredGarch,
  options: ConditionalDistributionOptions = {},
): Distribution {
  checkOptions(options, ['horizon', 'paths', 'seed', 'rng']);
  const process = processOf(model);
  const horizon = checkHorizon(options.horizon ?? 1);
  const paths = checkPaths(options.paths ?? PATHS, horizon);
  const plan = { horizon, paths, rng: resolveRng(options) };
  return distributionAhead(process, stateOf(model), process.density.distribution(1), plan);
}

function questionOf(level: number, options: ConditionalRiskOptions): RiskQuestion {
  checkLevel('level', level);
  const horizon = checkHorizon(options.horizon ?? 1);
  const paths = checkPaths(options.paths ?? PATHS, horizon);
  const needed = Math.round(FEWEST_TAIL_PATHS / Math.min(level, 1 - level));
  if (horizon > 1 && paths < needed) {
    throw invalidArgument(
      'paths',
      paths,
      `at least ${formatInteger(needed)} to reach the ${formatPercent(level)} level`,
    );
  }
  const sign = checkChoice('tail', options.tail ?? 'upper', ['upper', 'lower']) === 'upper' ? 1 : -1;
  return { level, horizon, paths, sign, ruin: ruinOf(options) };
}

/** Expected shortfall is never milder than VaR, so neither is either end of its interval. */
export function beyondValueAtRisk(shortfall: Estimate, valueAtRisk: Estimate, tail: Tail): Estimate {
  const worse = tail === 'upper' ? Math.max : Math.min;
  return {
    estimate: shortfall.estimate,
    lower: worse(shortfall.lower, valueAtRisk.lower),
    upper: worse(shortfall.upper, valueAtRisk.upper),
  };
}

/**
 * VaR and expected shortfall given the data so far: exact for the next value, and simulated for the sum of
 * several, which the square root of time gets wrong when volatility changes.
 *
 * @example
 * conditionalRisk(fitGarch(losses, { innovations: 't' }), 0.99, { horizon: 10 }).valueAtRisk
 * conditionalRisk(fitGarch(returns), 0.99, { tail: 'lower' }).valueAtRisk // the 1% quantile of tomorrow's return
 * conditionalRisk(fitGarch(simple), 0.99, { tail: 'lower', horizon: 10, compound: 'returns' }) // never below -1
 */
export function conditionalRisk(
  model: FilteredGarch,
  level: number,
  options: ConditionalRiskOptions = {},
): ConditionalRisk {
  checkOptions(options, ['tail', 'confidence', 'compound', 'percent', 'horizon', 'paths', 'seed', 'rng']);
  const process = processOf(model);
  const question = questionOf(level, options);
  const { horizon, sign, ruin } = question;
  const reach = -normalQuantile((1 - checkLevel('confidence', options.confidence ?? 0.95)) / 2);
  const rng = resolveRng(options);
  const { figures, noise } = riskFigures(process, stateOf(model), question, rng);
  const [valueAtRisk, expectedShortfall, volatility] = figures;
  const errors = riskErrors(process, model, question, rng).map((error, i) => Math.hypot(error, noise[i]));
  const around = (estimate: number, error: number): Estimate => ({
    estimate: withinRuin(estimate, ruin),
    lower: withinRuin(estimate - reach * error, ruin),
    upper: withinRuin(estimate + reach * error, ruin),
  });
  const factor = Math.exp((reach * errors[2]) / volatility);
  const [quantile, shortfall] = [valueAtRisk, expectedShortfall].map((loss, i) =>
    around(sign * loss, errors[i]),
  );
  const risk: ConditionalRisk = {
    valueAtRisk: quantile,
    expectedShortfall: beyondValueAtRisk(shortfall, quantile, sign > 0 ? 'upper' : 'lower'),
    volatility: { estimate: volatility, lower: volatility / factor, upper: volatility * factor },
    method: horizon === 1 ? 'formula' : 'simulation',
    findings: [],
  };
  if (horizon === 1 || !lacksMoments(process)) return risk;
  const unbounded = { estimate: Infinity, lower: NaN, upper: NaN };
  // A loss that compounds is bounded, and so has a mean whatever the tails.
  if (ruin !== undefined && sign * ruin > 0) return { ...risk, volatility: unbounded };
  const finding: Finding = {
    code: 'infinite-shortfall',
    severity: 'warning',
    message:
      'Under EGARCH with t innovations a sum of several values has no mean, so its expected shortfall and its volatility are infinite.',
    hint: 'Its VaR holds. GJR-GARCH and TGARCH are also asymmetric, and give all three.',
  };
  return {
    ...risk,
    expectedShortfall: { ...unbounded, estimate: sign * Infinity },
    volatility: unbounded,
    findings: [finding],
  };
}
