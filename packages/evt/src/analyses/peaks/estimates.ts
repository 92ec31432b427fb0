import { steadyOutlook } from '@ra/core/internal/kit';
import type { AnswerQuantity, Dataset, Method } from '@ra/core/plugin';
import { limitOf, periodOptions, supportsPeriod } from '../shared/suitability.ts';

const TITLE = 'Peaks over a threshold';

/** The options for VaR or expected shortfall. The record must be long enough to have had an even chance of passing it. */
function riskOptions(dataset: Dataset, quantity: AnswerQuantity): Method['options'] | undefined {
  const { measure, level = NaN, horizon = 1, when } = quantity;
  if (measure !== 'value-at-risk' && measure !== 'expected-shortfall') return undefined;
  if (horizon !== 1 || (when === 'now' && steadyOutlook(dataset))) return undefined;
  if (!(dataset.summary.count * (1 - level) >= 0.5)) return undefined;
  return level === 0.99 ? {} : { level: [level] };
}

export function peaksEstimates(dataset: Dataset, quantity: AnswerQuantity): Method[] {
  const yearly = supportsPeriod(dataset, quantity) && dataset.series.time !== undefined;
  const options = yearly ? periodOptions(quantity) : riskOptions(dataset, quantity);
  if (!options) return [];
  // The plot of the tail marks its VaR already.
  const figure: Method['figure'] = yearly ? { id: 'return-levels', axis: 'y' } : { id: 'tail' };
  const list = dataset.summary.kind === 'maxima';
  const plain: Method = {
    title: TITLE,
    options,
    suitability: list ? 30 : yearly ? 50 : 60,
    reason: list
      ? 'It uses only the more extreme blocks, so quiet ones do not sway it.'
      : 'It uses every large event, but depends on the threshold.',
    figure,
  };
  const censoredAbove = limitOf(dataset);
  if (censoredAbove === undefined) return [plain];
  return [
    {
      title: 'Peaks, with a limit',
      options: { ...options, censoredAbove },
      suitability: 90,
      reason:
        'The largest values are heaped at what looks like a limit, so they count as at least that large.',
      figure,
    },
    {
      ...plain,
      suitability: 5,
      reason: 'It takes the values at the limit as exact, so its tail is too light.',
    },
  ];
}
