import { RaError, type Data } from '@ra/core';
import { checkChoice, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { formatInteger } from '@ra/core/plugin';
import { Budget, tooSlow } from '../steps/budget.ts';
import { countOf, type Orders } from './coordinates.ts';
import { describeModel, estimateArima } from './estimate.ts';
import { ArimaLikelihood } from './likelihood.ts';
import { AUTOREGRESSIVE, rootsOutside } from './polynomials.ts';
import { poseProblem, type Problem } from './problem.ts';
import { LONGEST_PERIOD } from './process.ts';
import { readSample } from './sample.ts';
import { regressionStart } from './starts.ts';
import type { ArimaDataOptions, ArimaFit, ArimaMethod, ArimaOptions, ArimaOrder } from './types.ts';

const METHODS: readonly ArimaMethod[] = ['maximum-likelihood', 'conditional-least-squares', 'yule-walker'];

function checkOrder(name: string, order: ArimaOrder, terms: number, differences: number): ArimaOrder {
  if (!Array.isArray(order) || order.length !== 3) {
    throw invalidArgument(name, order, 'three whole numbers, [p, d, q]');
  }
  order.forEach((count, i) => checkInteger(`${name}[${i}]`, count, 0, i === 1 ? differences : terms));
  return order;
}

/** Refuses a mean or a drift that this many differences would remove. */
export function checkLevelTerms({ mean, drift }: ArimaDataOptions, differences: number): void {
  for (const [name, value] of Object.entries({ mean, drift })) {
    if (value !== undefined && typeof value !== 'boolean') {
      throw invalidArgument(
        name,
        value,
        'true or false',
        `To hold it at a value, pass fixed: { ${name}: … }.`,
      );
    }
  }
  if (mean && differences > 0) {
    throw invalidArgument(
      'mean',
      mean,
      'false in a model with differences',
      'For a steady rise, pass drift: true.',
    );
  }
  if (drift && differences > 1)
    throw invalidArgument('drift', drift, 'false in a model with two or more differences');
}

/** How many terms the likelihood needs: enough for AICc, some beyond the longest lag, and three for each coefficient of a large model with MA terms, which has no clear maximum with fewer. */
export function valuesNeeded({ period, covariates }: Problem, orders: Orders): number {
  const longest = Math.max(orders.ar + period * orders.sar, orders.ma + period * orders.sma);
  const count = countOf(orders);
  return Math.max((count > 10 && orders.ma > 0 ? 3 * count : count) + covariates.length, longest) + 3;
}

/** What a fit may spend on each step however long the data is. Low orders stay within it. */
export const WORK_FOR_EACH_STEP = 2e5;

/** The problem with a limit on its cost. One pass shows whether the search is sure to exceed it. */
function withBudget(problem: Problem, orders: Orders, method: ArimaMethod): Problem {
  const task = `Fitting ${describeModel(problem, orders).title} to ${formatInteger(problem.n)} values`;
  const remedy = `Use lower orders${problem.period > 24 ? ', a shorter season' : ''} or only the latest values.`;
  const budget = new Budget(WORK_FOR_EACH_STEP * problem.n, () => tooSlow(task, remedy, 'order'));
  const limited = { ...problem, budget };
  const count = countOf(orders);
  if (method !== 'maximum-likelihood' || (count <= 6 && problem.period <= 24)) return limited;
  const model = new ArimaLikelihood(limited, orders);
  const start = model.coordinates.fromFactors(regressionStart(problem, orders));
  model.evaluate(Float64Array.from(model.parameters, (_, i) => start[i] ?? 0));
  // Where AR and MA roots can cancel, the search has many starts, and each takes many steps.
  const pairs = Math.min(orders.ar, orders.ma);
  const iterations = pairs >= 2 ? 120 * Math.min(pairs, 10) : 10;
  budget.expect(budget.spent * count * (iterations + count));
  return limited;
}

function checkMethod(
  method: ArimaMethod,
  problem: Problem,
  orders: Orders,
  { fixed = {} }: ArimaOptions,
): void {
  if (method !== 'maximum-likelihood' && problem.hasGaps) {
    const message = `The method "${method}" cannot skip the gaps in this series. Use "maximum-likelihood".`;
    throw new RaError('missing-values', message, { option: 'method' });
  }
  const hasTrend = problem.drift && problem.differencing.length === 0;
  const isPlain = countOf(orders) === orders.ar && problem.sample.covariates.length === 0 && !hasTrend;
  if (method === 'yule-walker' && !(isPlain && Object.keys(fixed).length === 0)) {
    const message =
      'Yule-Walker fits only a plain autoregression: no MA or seasonal terms, trend, covariates or fixed values.';
    throw new RaError('invalid-argument', message, { option: 'method' });
  }
}

function checkFixed(fixed: Readonly<Record<string, number>>, orders: Orders): void {
  if (typeof fixed !== 'object' || fixed === null)
    throw invalidArgument('fixed', fixed, 'an object, such as { ar2: 0 }');
  for (const name of ['ar', 'sar'] as const) {
    const held = Array.from({ length: orders[name] }, (_, i) => fixed[`${name}${i + 1}`]);
    if (!held.every(Number.isFinite) || rootsOutside(held, AUTOREGRESSIVE)) continue;
    const message = `The fixed ${name} coefficients ${held.join(', ')} are not stationary. Use a difference for a unit root.`;
    throw new RaError('not-stationary', message, { option: 'fixed' });
  }
}

/**
 * Fits a seasonal ARIMA model, or a regression with such errors, by exact Gaussian likelihood; R's `arima`,
 * with its signs. NaN, and a missing row of a dated series, is a gap that the filter skips.
 *
 * @example fitArima(logPassengers, { order: [0, 1, 1], seasonal: { order: [0, 1, 1], period: 12 } })
 */
export function fitArima(data: Data, options: ArimaOptions): ArimaFit {
  checkOptions(options, ['order', 'seasonal', 'mean', 'drift', 'covariates', 'latest', 'method', 'fixed']);
  const { seasonal, fixed = {} } = options;
  const [ar, differences, ma] = checkOrder('order', options.order, 50, 3);
  if (seasonal !== undefined) checkOptions(seasonal, ['order', 'period']);
  const [sar, seasonalDifferences, sma] = seasonal
    ? checkOrder('seasonal.order', seasonal.order, 4, 2)
    : [0, 0, 0];
  const period = seasonal ? checkInteger('seasonal.period', seasonal.period, 2, LONGEST_PERIOD) : 1;
  const method = checkChoice('method', options.method ?? METHODS[0], METHODS);
  const orders = { ar, ma, sar, sma };
  checkLevelTerms(options, differences + seasonalDifferences);
  checkFixed(fixed, orders);

  const { mean = differences + seasonalDifferences === 0, drift = false } = options;
  const sample = readSample(data, options, seasonal !== undefined);
  const problem = poseProblem(
    sample,
    { differences, seasonalDifferences, period, mean, drift },
    mean && fixed.mean === undefined,
  );
  checkMethod(method, problem, orders, options);
  const given = method === 'conditional-least-squares' ? ar + period * sar : 0;
  const needed = valuesNeeded(problem, orders) + given;
  if (problem.n < needed) {
    const after = problem.differencing.length > 0 ? ' after differencing' : '';
    throw new RaError(
      'too-few-observations',
      `${describeModel(problem, orders).title} needs at least ${needed} values${after}, but the data has ${problem.n}. Use lower orders.`,
    );
  }
  return estimateArima(withBudget(problem, orders, method), orders, { method, fixed });
}
