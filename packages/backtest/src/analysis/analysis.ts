import {
  defineAnalysis,
  formatDate,
  formatInteger,
  formatPercent,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type RunContext,
  type Snippet,
  type Suitability,
} from '@ra/core/plugin';
import { answersOf } from './answers.ts';
import { codeOf, rollingCode } from './code.ts';
import { columnSubject } from './columns.ts';
import { examine, type Entry } from './examine.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import { leagueOf, type Rules, type Standing } from './league.ts';
import { optionSpecs, type BacktestOptions } from './options.ts';
import { race } from './race.ts';
import type { Study } from './study.ts';
import { FEWEST_PERIODS, rolledSubject, windowFor, type Subject } from './subject.ts';
import { tablesOf } from './tables.ts';
import { pairingsOf } from './task.ts';

function objectionToColumns(
  { kind, column }: Dataset['summary'],
  options: BacktestOptions,
): string | undefined {
  if (!options.varColumn) return 'An ES column needs its VaR column too.';
  if ([options.varColumn, options.esColumn].includes(column)) {
    return 'The studied column must hold what happened, not the forecasts. Choose the column of returns or losses.';
  }
  if (options.varColumn === options.esColumn) return 'VaR and ES need a column each.';
  if (kind === 'prices')
    return 'A VaR column is tested against returns, profit and loss, or losses, and these are prices.';
  if (options.horizon > 1) return 'A VaR column is tested against its own row, so the horizon must be 1.';
  return undefined;
}

function objection({ summary, series }: Dataset, options: BacktestOptions): string | undefined {
  if (options.varColumn || options.esColumn) return objectionToColumns(summary, options);
  if (summary.kind === 'maxima') return 'Block maxima are too few and far apart to test forecasts on.';
  const window = windowFor(summary.count, options);
  const tested = FEWEST_PERIODS * options.horizon;
  if (summary.count < window + tested) {
    return `A backtest needs a window of ${formatInteger(window)} values and at least ${formatInteger(tested)} more to test on, and there are ${formatInteger(summary.count)}.`;
  }
  if (options.latest < tested)
    return `At this horizon, the values to test on must be at least ${formatInteger(tested)}.`;
  const first = series.values.find(Number.isFinite) ?? 0;
  return series.values.some((value) => Math.abs(value - first) > 0) ? undefined : 'The values never change.';
}

function rulesOf({ summary: { kind } }: Dataset, { period }: Subject, options: BacktestOptions): Rules {
  const isFinancial = kind !== 'measurements' && kind !== 'maxima';
  // Values without dates may well be daily.
  const isDaily = ['day', 'trading day', 'observation'].includes(period);
  return { ...options, hasMultiplier: isFinancial && isDaily && options.level === 0.99 };
}

function describeTest({ league, subject, options }: Study): string {
  const { losses, time } = league.standings[0].record;
  const dates = time ? `, from ${formatDate(time[0])} to ${formatDate(time[time.length - 1])}` : '';
  return `${formatPercent(options.level)} forecasts for ${formatInteger(losses.length)} ${subject.period}s${dates}`;
}

function resultOf(
  study: Study,
  summary: string,
  code: readonly Snippet[],
  { answersOnly }: RunContext,
): AnalysisResult {
  return {
    summary,
    answers: answersOf(study),
    findings: findingsOf(study),
    tables: answersOnly ? [] : tablesOf(study.league),
    figures: answersOnly ? [] : figuresOf(study),
    code: codeOf(study, code),
  };
}

function testColumns(dataset: Dataset, options: BacktestOptions, context: RunContext): AnalysisResult {
  const subject = columnSubject(dataset, options);
  const entry = examine({ id: 'column', title: `Column "${options.varColumn}"` }, subject.record, options);
  const study = {
    subject,
    options,
    league: leagueOf([entry], rulesOf(dataset, subject, options)),
    dropouts: [],
  };
  const side = subject.sign < 0 ? 'low' : 'high';
  return resultOf(
    study,
    `The file's own ${describeTest(study)}, were tested against "${subject.name}", whose ${side} values are the bad ones.`,
    [],
    context,
  );
}

async function testModels(
  dataset: Dataset,
  options: BacktestOptions,
  context: RunContext,
): Promise<AnalysisResult> {
  const pairings = pairingsOf(context.registry, options.families, options.tails);
  const subject = rolledSubject(dataset, options);
  const { losses, window } = subject;
  const { level, refitEvery, horizon, expanding, seed } = options;
  const rolling = { level, window, expanding, refitEvery, horizon, seed };
  const chosen = { ...(!options.window && { window }) };
  const rules = rulesOf(dataset, subject, options);
  const known = new Map<Entry, Standing>();
  const shared = { losses, options: rolling, confidence: options.confidence };
  const field = await race(pairings, shared, context, ({ entries, dropouts }) => {
    if (context.answersOnly) return;
    context.partial({
      summary: `${entries.length + dropouts.length} of ${pairings.length} models have been tested, so the ranking may still change.`,
      answers: [],
      findings: subject.findings,
      tables: tablesOf(leagueOf(entries, rules, known), pairings.length),
      chosen,
      figures: [],
      code: { imports: {}, lines: [] },
    });
  });
  const study = {
    subject,
    options,
    league: leagueOf(field.entries, rules, known),
    dropouts: field.dropouts,
  };
  const models = field.entries.length === 1 ? 'One model' : `${field.entries.length} models each`;
  const past = `${expanding ? 'at least ' : 'the '}${formatInteger(window)} values before it`;
  // A refit can come only at the start of a period.
  const interval = horizon * Math.ceil(refitEvery / horizon);
  const refits = field.entries.some(({ record }) => record.refits)
    ? ` Volatility models were refitted ${interval === horizon ? 'for every forecast' : `every ${formatInteger(interval)} values`}.`
    : '';
  const summary = `${models} made ${describeTest(study)}. Each forecast saw only ${past}.${refits}`;
  return {
    ...resultOf(study, summary, [rollingCode(study, pairings, rolling)], context),
    chosen: { ...chosen, ...(!options.score && { score: study.league.score }) },
  };
}

/** Which risk model would have held, and how sure that is. */
export const backtestAnalysis: Analysis = defineAnalysis<BacktestOptions>({
  id: 'backtest',
  title: 'Backtest',
  description:
    'Which VaR and expected shortfall model would have held, from a league table of rolling forecasts.',
  options: optionSpecs,
  suits(dataset, options): Suitability {
    const reason = objection(dataset, options);
    return reason ? { suits: false, reason } : { suits: true };
  },
  run: (dataset, options, context) =>
    (options.varColumn ? testColumns : testModels)(dataset, options, context),
});
