import {
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  type Answer,
  type ReportTable,
} from '@ra/core/plugin';
import { stepWord } from '../subject.ts';
import type { Study } from './study.ts';
import type { StylisedFacts } from './stylised-facts.ts';

type Row = { fact: string; holds: boolean | null; evidence: string };

function row<Found extends { readonly holds: boolean }>(
  fact: string,
  found: Found | undefined,
  describe: (found: Found) => string,
): Row {
  const evidence = found ? describe(found) : 'The data is too short or too regular to tell.';
  return { fact, holds: found?.holds ?? null, evidence };
}

/** What holds of things that are owned, and so not of rates, whose rises are the bad news. */
function asymmetryRows({ largerFalls, leverage }: StylisedFacts): Row[] {
  return [
    row(
      'Large falls outweigh large rises',
      largerFalls,
      ({ skewness, pValue }) =>
        `The skewness is ${formatNumber(skewness, 2)} (${formatPValue(pValue)}, allowing for heavy tails).`,
    ),
    row(
      'Falls raise volatility more than rises',
      leverage,
      ({ correlation, pValue }) =>
        `A return has a correlation of ${formatNumber(correlation, 2)} with the size of the next (${formatPValue(pValue)}).`,
    ),
  ];
}

/** What most series of returns have in common, and whether this one does. Undefined for other data. */
export function checklistOf({
  stylisedFacts,
  dataset,
  lags,
  grid,
}: Study): { answer: Answer; table: ReportTable } | undefined {
  const facts = stylisedFacts();
  if (!facts) return undefined;
  const isRates = dataset.summary.kind === 'rates';
  const [Moves, moves] = isRates ? ['Changes', 'changes'] : ['Returns', 'returns'];
  const subject = isRates ? 'changes in rates' : moves;
  const rows = [
    row(
      `${Moves} have little autocorrelation`,
      facts.weakAutocorrelation,
      ({ largest, limit }) =>
        `The largest over ${lags} lags is ${formatNumber(largest, 2)} in size; under ${formatNumber(limit, 2)} counts as little.`,
    ),
    row(
      `Absolute ${moves} are autocorrelated`,
      facts.correlatedSizes,
      ({ mean, pValue }) =>
        `Their mean autocorrelation over ${lags} lags is ${formatNumber(mean, 2)} (Ljung-Box ${formatPValue(pValue)}).`,
    ),
    row(
      'Volatility changes over time',
      facts.changingVolatility,
      ({ statistic, pValue }) =>
        `ARCH-LM is ${formatNumber(statistic)} over ${lags} lags (${formatPValue(pValue)}).`,
    ),
    row(
      'The tails are heavier than normal',
      facts.heavyTails,
      ({ excessKurtosis, pValue }) =>
        `The excess kurtosis is ${formatNumber(excessKurtosis)} (Jarque-Bera ${formatPValue(pValue)}).`,
    ),
    row(
      `Extreme ${moves} come in clusters`,
      facts.clusteredExtremes,
      ({ extremes, followed, pValue }) =>
        `Of the ${formatInteger(extremes)} largest moves, ${formatPercent(followed / extremes, 2)} were followed by another, against 5% by chance (${formatPValue(pValue)}).`,
    ),
    ...(isRates ? [] : asymmetryRows(facts)),
    row(
      `Longer ${moves} are nearer to normal`,
      facts.normalSums,
      ({ horizon, short, long }) =>
        `The excess kurtosis is ${formatNumber(short)} over one ${stepWord(grid.sampling)}, and ${formatNumber(long)} over ${horizon}.`,
    ),
  ];
  const shown = rows.filter(({ holds }) => holds).length;
  const absent = rows.filter(({ holds }) => holds === false).map(({ fact }) => fact.toLowerCase());
  const text = `The data shows ${shown} of the ${shown + absent.length} stylised facts of ${subject} that could be checked.${absent.length > 0 ? ` Not shown: ${absent.join('; ')}.` : ''}`;
  const columns = [
    { id: 'fact', label: 'Fact' },
    { id: 'holds', label: 'Shown' },
    { id: 'evidence', label: 'Evidence' },
  ];
  return {
    answer: { id: 'stylised-facts', label: 'Stylised facts', text },
    table: { id: 'stylised-facts', title: `Stylised facts of ${subject}`, columns, rows },
  };
}
