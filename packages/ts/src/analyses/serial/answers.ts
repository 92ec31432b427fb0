import { estimateAnswer, formatNumber, formatPercent, formatPValue, type Answer } from '@ra/core/plugin';
import { SIGNIFICANT, stepWord } from '../subject.ts';
import type { Study } from './study.ts';

export function dependenceAnswers({ dependence, series, isFinancial, grid, lags, options }: Study): Answer[] {
  const { first, own, ofSizes, firstOfSizes, clusters } = dependence();
  const verdict = !own
    ? ''
    : ` Over ${lags} lags there is ${own.pValue < SIGNIFICANT ? '' : 'no '}evidence of autocorrelation (${isFinancial ? 'robust ' : ''}Ljung-Box, ${formatPValue(own.pValue)}).`;
  const answers: Answer[] = [];
  if (!Number.isNaN(first.estimate)) {
    const text = (figure: string): string =>
      `The correlation of ${series.name} from one ${stepWord(grid.sampling)} to the next is ${figure}.${verdict}`;
    const heading = { id: 'autocorrelation', label: 'Autocorrelation at lag 1' };
    answers.push(estimateAnswer(first, { ...heading, confidence: options.confidence, text }));
  }
  if (ofSizes && !Number.isNaN(firstOfSizes)) {
    answers.push({
      id: 'volatility-clustering',
      label: 'Autocorrelation of sizes',
      estimate: firstOfSizes,
      text: `${clusters ? 'Large moves come in clusters' : 'There is no evidence that large moves cluster'}: the size of a move has a correlation of ${formatNumber(firstOfSizes)} with the next (Ljung-Box over ${lags} lags, ${formatPValue(ofSizes.pValue)}).`,
    });
  }
  return answers;
}

/** By whether Dickey-Fuller rejects a unit root, then by whether KPSS rejects a steady level. */
const VERDICTS = [
  [
    'is too short or too persistent to tell whether it is stationary',
    'is not stationary: its level wanders or trends',
  ],
  [
    'looks stationary',
    'has no unit root, but its level is not steady: look for a trend, a shift or long memory',
  ],
];

export function stationarityAnswers({ stationarity }: Study): Answer[] {
  const { adf, kpss, isAdjusted } = stationarity();
  if (!adf || !kpss) return [];
  const verdict = VERDICTS[Number(adf.pValue < SIGNIFICANT)][Number(kpss.pValue < SIGNIFICANT)];
  const evidence = `Dickey-Fuller ${formatPValue(adf.pValue)} for a unit root; KPSS ${formatPValue(kpss.pValue)} for a steady level`;
  const text = `${isAdjusted ? 'Apart from its season, the' : 'The'} series ${verdict} (${evidence}).`;
  return [{ id: 'stationarity', label: 'Stationarity', text }];
}

export function seasonAnswers({ decomposition, grid }: Study): Answer[] {
  const parts = decomposition();
  if (!parts) return [];
  const { period, strength, pValue } = parts.season;
  const kind = parts.type === 'additive' ? 'an additive' : 'a multiplicative';
  const verdict = pValue < SIGNIFICANT ? `There is ${kind}` : 'There is no evidence of a';
  const text = `${verdict} season of ${period} ${stepWord(grid.sampling)}s (${formatPValue(pValue)}): ${formatPercent(strength, 3)} of the variation around the trend repeats a season later.`;
  return [{ id: 'seasonal-strength', label: 'Seasonal strength', estimate: 100 * strength, unit: '%', text }];
}

export function leadAnswers({ leads, series, isFinancial, grid }: Study): Answer[] {
  const found = leads();
  if (!found) return [];
  const { other, cross, peak, limit, lags, granger } = found;
  const [estimate, lag, step] = [cross.values[peak], cross.lags[peak], stepWord(grid.sampling)];
  const when =
    lag === 0
      ? `in the same ${step}`
      : `when ${(lag > 0 ? series : other).name} leads by ${Math.abs(lag)} ${step}${Math.abs(lag) > 1 ? 's' : ''}`;
  const [size, reach] = [formatNumber(estimate), formatNumber(limit, 2)];
  const text =
    Math.abs(estimate) > limit
      ? `The correlation of ${series.name} with ${other.name} is strongest ${when}, at ${size}; chance gives up to about ${reach}.`
      : `No correlation of ${series.name} with ${other.name} stands out. The strongest is ${size}, ${when}, and chance gives up to about ${reach}.`;
  const answers: Answer[] = Number.isNaN(estimate)
    ? []
    : [{ id: 'cross-correlation', label: 'Strongest cross-correlation', estimate, text }];
  const names = [series.name, other.name];
  granger.forEach((result, i) => {
    if (!result) return;
    answers.push({
      id: i === 0 ? 'granger-to-second' : 'granger-from-second',
      label: `Does ${names[i]} lead?`,
      text: `${result.pValue < SIGNIFICANT ? 'The' : 'There is no evidence that the'} past of ${names[i]} helps to predict ${names[1 - i]} (${isFinancial ? 'robust ' : ''}Granger test at ${lags} ${lags > 1 ? 'lags' : 'lag'}, ${formatPValue(result.pValue)}).`,
    });
  });
  return answers;
}
