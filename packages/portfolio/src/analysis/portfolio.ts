import { samplingOf, stepName } from '@ra/core/internal/series';
import {
  defineAnalysis,
  formatDate,
  formatInteger,
  formatNumber,
  withUnit,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type RunContext,
} from '@ra/core/plugin';
import {
  checkColumns,
  checkRows,
  droppedRowFindings,
  jumpFindings,
  longGapFindings,
  pickColumns,
} from '@ra/multivariate/internal';
import type { PositionsFile, StoredScenario } from '../file/format.ts';
import { readPositions } from '../file/read.ts';
import { historicalSimulation } from '../losses/historical.ts';
import { stressTest } from '../stress/scenarios.ts';
import { worstDays } from '../stress/worst-days.ts';
import { answersOf } from './answers.ts';
import { codeOf } from './code.ts';
import { compareMethods, describeMethod } from './comparison.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import { holdingsOf } from './holdings.ts';
import { METHODS, type Inputs } from './methods.ts';
import { options as declared, type Options } from './options.ts';
import { spanOf, type Study } from './study.ts';
import { tablesOf } from './tables.ts';

const LEAST_CHANGES = 20;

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

function summaryOf(study: Study, rows: number, today: number | undefined): string {
  const { portfolio, unit, options } = study;
  const count = portfolio.positions.length;
  const equal = options.positions === undefined && options.weights === undefined ? 'equal ' : '';
  const worth =
    unit === '%'
      ? ''
      : `, worth ${withUnit(formatNumber(portfolio.value, 4), unit)} on ${today === undefined ? 'the last row' : formatDate(today)}`;
  const scale = unit === '%' ? ' Losses are in percent of its value.' : '';
  return `The risk over the next ${spanOf(study)} of a portfolio of ${formatInteger(count)} ${count === 1 ? 'position' : `${equal}positions`}${worth}, from ${formatInteger(rows)} past changes.${scale}`;
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { level, horizon, revaluation, draws, seed, method } = options;
  const holdings = holdingsOf(dataset, options);
  const file = withScenarios(holdings.file);
  const { portfolio, changes, scenarios, currency: unit } = readPositions(file, dataset.columns);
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
  const losses = method === 'historical' ? historical : METHODS[method].build(inputs);
  const chosen = describeMethod(method, METHODS[method].title, losses, level);
  const first: Study = {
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
    chosen,
    compared: [chosen],
    contributions: losses.contributions(level),
    diversification: losses.diversification(level),
    days: worstDays(portfolio, changes, valuing),
    stress: scenarios.length > 0 ? stressTest(portfolio, scenarios, valuing) : undefined,
  };
  const given = pickColumns(dataset, portfolio.factors);
  const gaps = longGapFindings(given);
  const dropped = droppedRowFindings(given, data.n + 1).map(({ actions, ...finding }) =>
    options.positions === undefined && options.weights === undefined && actions
      ? { ...finding, actions }
      : finding,
  );
  const prices = new Set(portfolio.positions.map((position) => 'factor' in position && position.factor));
  const jumps = jumpFindings(
    dataset,
    changes.filter(({ name }) => prices.has(name)),
    1,
  );
  const report = (study: Study, skipped: AnalysisResult['findings']): AnalysisResult => ({
    summary: summaryOf(study, data.n, time?.at(-1)),
    columns: portfolio.factors,
    chosen: options.positions === undefined && !options.columns ? { columns: portfolio.factors } : {},
    answers: answersOf(study),
    findings: [
      ...losses.findings,
      ...findingsOf(study),
      ...skipped,
      ...gaps,
      ...jumps,
      ...dropped,
      ...holdings.findings,
    ],
    tables: context.answersOnly ? [] : tablesOf(study),
    figures: context.answersOnly ? [] : figuresOf(study),
    code: codeOf(study, file, inputs),
  });
  context.partial(report(first, []));
  const { compared, findings } = compareMethods(inputs, { [method]: losses, historical }, level, context);
  return report({ ...first, compared }, findings);
}

export const portfolio: Analysis = defineAnalysis<Options>({
  id: 'portfolio',
  joint: true,
  title: 'Portfolio risk',
  description: 'VaR and expected shortfall of a portfolio by every method, and where its risk comes from.',
  options: declared,
  suits({ summary: { kind, column }, original }, { positions }) {
    // With a positions file, the column that was studied may well be a yield.
    if (kind !== 'prices' && (positions === undefined || kind !== 'measurements')) {
      return {
        suits: false,
        reason: `A portfolio needs prices, and ${JSON.stringify(column)} was taken for ${kind.replaceAll('-', ' ')}. If it holds prices, set the kind to prices.`,
      };
    }
    if (original.values.length <= LEAST_CHANGES)
      return { suits: false, reason: `A portfolio needs more than ${LEAST_CHANGES} rows of prices.` };
    return { suits: true };
  },
  run,
});
