import { optional } from '@ra/core/internal/kit';
import type { AnswerQuantity, Dataset, Method } from '@ra/core/plugin';
import { returnLevel } from '../../risk/return-levels.ts';
import { annualOf, supportsPeriod, type Annual } from '../shared/suitability.ts';
import { trendOf, type Trend } from '../shared/trend.ts';
import { lineToday } from './actions.ts';

/** Why the line should not give the headline, in spite of a trend; undefined if it should. */
function objection(dataset: Dataset, annual: Annual, trend: Trend): string | undefined {
  const { floodLike, choices, fit, extremes } = annual;
  if (extremes.series.values.length < 20 || (floodLike && (trend.pValue > 0.01 || trend.inFrequency)))
    return 'There is some sign of a trend, but too little to fit one safely.';
  // One period decides for all, so that the levels of a summary come from one model.
  const line = lineToday(dataset, { ...choices, returnPeriod: 100 });
  if (!line || !(line.shape > -0.6 && line.shape < (floodLike ? 0.35 : 0.25)))
    return 'With a trend, the shape of the tail is too unstable to use.';
  const steady = fit && optional(() => returnLevel(fit, 100, { interval: 'delta' }).estimate);
  const worsens = trend.rises === (dataset.tail === 'upper');
  return worsens && steady !== undefined && line.level > steady !== trend.rises
    ? 'The extremes grow worse, yet this fit gives a milder level, so it is not used.'
    : undefined;
}

export function trendEstimates(dataset: Dataset, quantity: AnswerQuantity): Method[] {
  const { period, when } = quantity;
  if (period === undefined || when === 'long-run' || !supportsPeriod(dataset, quantity)) return [];
  const annual = annualOf(dataset);
  if (!annual || annual.extremes.series.values.length < 15) return [];
  const trend = trendOf(dataset);
  const against = trend ? objection(dataset, annual, trend) : 'The record shows no clear trend.';
  return [
    {
      title: 'With a trend',
      options: { ...annual.choices, model: 'linear', ...(period !== 100 && { returnPeriod: period }) },
      suitability: against ? 0 : 85,
      reason:
        against ??
        `The extremes ${trend?.rises ? 'rise' : 'fall'} over the record, so the level is that of its last year.`,
      figure: { id: 'moving-level', axis: 'y' },
    },
  ];
}
