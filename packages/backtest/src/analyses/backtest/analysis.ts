import {
  defineAnalysis,
  formatInteger,
  type Analysis,
  type Dataset,
  type Suitability,
} from '@ra/core/plugin';
import { guessColumns } from './forecast-columns.ts';
import { optionSpecs, type BacktestOptions } from './options.ts';
import { partialReport, report } from './report.ts';
import { studyColumn, studyModels } from './study.ts';
import { FEWEST_PERIODS, windowFor } from './subject.ts';

function objectionToColumns(
  { kind, column }: Dataset['summary'],
  options: BacktestOptions,
): string | undefined {
  if (!options.varColumn) return 'An ES column needs its VaR column too.';
  if ([options.varColumn, options.esColumn].includes(column)) {
    return 'The studied column must hold what happened, not the forecasts. Choose the column of returns or losses.';
  }
  if (options.models) return 'Test either the installed models or a VaR column, not both.';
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

/** Which risk model would have held, and how sure that is. */
export const backtestAnalysis: Analysis = defineAnalysis<BacktestOptions>({
  id: 'backtest',
  title: 'Backtest',
  description:
    'Which VaR and expected shortfall model would have held, from a league table of rolling forecasts.',
  options: optionSpecs,
  guess: guessColumns,
  suits(dataset, options): Suitability {
    const reason = objection(dataset, options);
    if (reason) return { suits: false, reason };
    return options.varColumn
      ? { suits: true, priority: 95, reason: 'The file has VaR forecasts beside what happened.' }
      : { suits: true };
  },
  async run(dataset, options, context) {
    const { answersOnly } = context;
    const study = options.varColumn
      ? studyColumn(dataset, options)
      : await studyModels(dataset, options, context, (early, models) =>
          context.partial(partialReport(early, models)),
        );
    return report(study, answersOnly);
  },
});
