import type { Estimate, NamedSeries } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import { samplingOf, stepName } from '@ra/core/internal/series';
import { literal, Recorder, type Dataset, type RunContext } from '@ra/core/plugin';
import {
  checkColumns,
  checkCommonRows,
  checkRows,
  incompleteRows,
  pickColumns,
  priceJumps,
  sharedGaps,
  type ColumnChecks,
} from '@ra/multivariate/internal';
import type { PositionsFile, StoredScenario } from '../../file/format.ts';
import { readPositions } from '../../file/read.ts';
import type { Contributions, Diversification, LossDistribution, RiskPair } from '../../losses/contract.ts';
import { historicalSimulation } from '../../losses/historical.ts';
import type { Portfolio } from '../../positions/portfolio.ts';
import { stressTest, type StressTest } from '../../stress/scenarios.ts';
import { worstDays, type WorstDay } from '../../stress/worst-days.ts';
import { compareMethods, describeMethod, isSampled, type Compared, type Comparison } from './comparison.ts';
import { holdingsOf, type Holdings } from './holdings.ts';
import { METHODS, type Inputs, type Method } from './methods.ts';
import { LEAST_CHANGES, type Options } from './options.ts';

/** A portfolio valued on a dataset, with its risk by the chosen method, and on demand by all the others. */
export interface Study {
  readonly dataset: Dataset;
  readonly holdings: Holdings;
  readonly checks: ColumnChecks;
  readonly options: Options;
  readonly portfolio: Portfolio;
  readonly unit?: string;
  /** The word for one row: "trading day". */
  readonly step: string;
  /** What today's portfolio would have lost over each past horizon. */
  readonly history: NamedSeries;
  /** The date on which it is valued. */
  readonly today?: number;
  readonly chosen: Compared;
  readonly method: Method;
  readonly losses: LossDistribution;
  readonly risk: Record<keyof RiskPair, Estimate | number>;
  readonly contributions: Contributions;
  readonly diversification: Diversification;
  readonly days: readonly WorstDay[];
  readonly stress?: StressTest;
  readonly code: Recorder;
  comparison(): Comparison;
}

/** Where the file has no scenarios, every price moves together. */
function withScenarios(file: PositionsFile): PositionsFile {
  const prices = [
    ...new Set(file.positions.flatMap((position) => (position as { factor?: string } | null)?.factor ?? [])),
  ];
  if (file.scenarios?.length || prices.length === 0) return file;
  const scenarios = [-20, -10, 10, 20].map((percent): StoredScenario => ({
    name: `All prices ${percent < 0 ? 'fall' : 'rise'} ${Math.abs(percent)}%`,
    moves: Object.fromEntries(prices.map((name) => [name, percent / 100])),
  }));
  return { ...file, scenarios };
}

/** With intervals, if it was sampled. VaR's is a pair of order statistics, so it needs no density and is not symmetric. */
function riskWithIntervals(chosen: Compared, { level, confidence }: Options, overlap: number): Study['risk'] {
  const { distribution, errors, valueAtRisk, expectedShortfall: estimate } = chosen;
  if (!errors || !isSampled(distribution)) return chosen;
  const z = -normalQuantile((1 - confidence) / 2);
  const independent = distribution.losses.length / overlap;
  const margin = z * Math.sqrt((level * (1 - level)) / independent);
  const top = level + margin + 1 / independent;
  const reach = z * errors.expectedShortfall;
  const lower = level > margin ? distribution.quantile(level - margin) : -Infinity;
  const upper = top <= 1 ? distribution.quantile(top) : Infinity;
  return {
    valueAtRisk: { estimate: valueAtRisk, lower, upper },
    // Expected shortfall is never below VaR, so neither is either end of its interval.
    expectedShortfall: {
      estimate,
      lower: Math.max(lower, estimate - reach),
      upper: Math.max(upper, estimate + reach),
    },
  };
}

/** The library calls behind the answers. The positions are written out, so the code needs no second file. */
function record(
  file: PositionsFile,
  method: Method,
  inputs: Inputs,
  level: number,
  stress: boolean,
): Recorder {
  const { portfolio, horizon, revaluation } = inputs;
  const code = new Recorder('@ra/multivariate');
  const use = (name: string): string => code.use(name, '@ra/portfolio');
  const fields = Object.entries(file).flatMap(([key, value]) =>
    Array.isArray(value)
      ? [`  ${key}: [`, ...value.map((item) => `    ${literal(item)},`), '  ],']
      : [`  ${key}: ${literal(value)},`],
  );
  code.write(
    `const market = ${literal(portfolio.factors)}.map((column) => ${code.use('toSeries', '@ra/io')}(table, { column }));`,
    `const { portfolio, changes${stress ? ', scenarios' : ''} } = ${use('readPositions')}({`,
    ...fields,
    '}, market);',
    `const distribution = ${method.record(inputs, code)};`,
    `console.log(distribution.contributions(${level}));`,
    `console.log(distribution.diversification(${level}).benefit);`,
    `console.log(${use('worstDays')}(portfolio, changes, ${literal({ count: 1, horizon, revaluation })}));`,
  );
  if (stress)
    code.write(
      `console.log(${use('stressTest')}(portfolio, scenarios, ${literal({ horizon, revaluation })}).worst);`,
    );
  return code;
}

export function studyPortfolio(dataset: Dataset, options: Options, context: RunContext): Study {
  const { level, horizon, revaluation, draws, seed } = options;
  const method = METHODS[options.method];
  const holdings = holdingsOf(dataset, options);
  const file = withScenarios(holdings.file);
  const { portfolio, changes, scenarios, currency: unit } = readPositions(file, dataset.columns);
  const given = pickColumns(dataset, portfolio.factors);
  const incomplete = incompleteRows(given);
  checkCommonRows(incomplete, LEAST_CHANGES + horizon, holdings.without);
  const [{ time, lines }] = changes;
  const data = checkColumns(changes.map(({ values }) => values));
  checkRows(data, LEAST_CHANGES + horizon - 1, 'A portfolio analysis');

  // The changes are aligned, so the methods need not check and match their dates again.
  const undated = changes.map(({ name, values }) => ({ name, values }));
  const inputs: Inputs = {
    portfolio,
    changes: undated,
    horizon,
    revaluation,
    draws,
    seed,
    signal: context.signal,
  };
  const valuing = { horizon, revaluation };
  const historical = historicalSimulation(portfolio, undated, valuing);
  const losses = method.source === 'history' ? historical : method.build(inputs);
  const chosen = describeMethod(options.method, method.title, losses, level);
  const prices = new Set(portfolio.positions.map((position) => 'factor' in position && position.factor));
  return {
    dataset,
    holdings,
    checks: {
      names: portfolio.factors,
      incomplete,
      gaps: sharedGaps(given),
      strangers: holdings.strangers,
      jumps: priceJumps(
        changes.filter(({ name }) => prices.has(name)),
        1,
      ),
    },
    options,
    portfolio,
    unit,
    step: stepName(samplingOf(changes[0])).replace(/observation|event/, 'period'),
    history: {
      name: 'Loss',
      unit,
      values: historical.losses,
      time: time?.subarray(horizon - 1),
      lines: lines?.subarray(horizon - 1),
    },
    today: given[0].time?.[given[0].values.findLastIndex(Number.isFinite)],
    chosen,
    method,
    losses,
    risk: riskWithIntervals(chosen, options, method.source === 'history' ? horizon : 1),
    contributions: losses.contributions(level),
    diversification: losses.diversification(level),
    days: worstDays(portfolio, changes, valuing),
    stress: scenarios.length > 0 ? stressTest(portfolio, scenarios, valuing) : undefined,
    code: record(file, method, inputs, level, scenarios.length > 0),
    comparison: once(() => compareMethods(inputs, { [options.method]: losses, historical }, level, context)),
  };
}
