import type { Estimate } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { estimateAnswer } from '@ra/core/internal/kit';
import { formatInteger, formatNumber, formatPercent, type Answer } from '@ra/core/plugin';
import { modelTitle } from '../fitting/fit.ts';
import type { CopulaFit } from '../fitting/results.ts';
import type { Options } from './options.ts';
import type { Prepared } from './prepare.ts';

/** "1-in-100 day". */
export function badStep({ step }: Prepared, level: number): string {
  const noun = step === 'observation' ? 'extreme' : step.replace('trading ', '');
  const odds = 1 / (1 - level);
  const isWhole = Math.abs(odds - Math.round(odds)) < 1e-6 * odds;
  return `1-in-${isWhole ? formatInteger(odds) : formatNumber(odds)} ${noun}`;
}

export const allSeries = ({ names }: Prepared): string =>
  names.length === 2 ? 'both series' : `all ${names.length} series`;

/** How often all the series are beyond the level together, as the mean wait between such rows. */
export function togetherAnswer(
  prepared: Prepared,
  options: Options,
  id: string,
  fit: CopulaFit,
  chance: Estimate,
  repeats: boolean = false,
): Answer {
  const { step, rowsPerYear, filter } = prepared;
  const wait = { estimate: 1 / chance.estimate, lower: 1 / chance.upper, upper: 1 / chance.lower };
  const years =
    rowsPerYear && step !== 'year' && wait.estimate < Infinity ? wait.estimate / rowsPerYear : undefined;
  const title = modelTitle(fit);
  const event = `${allSeries(prepared)} have a ${badStep(prepared, options.level)} together`;
  return estimateAnswer(wait, {
    id,
    label: `All together, ${id === 'together-gauss' ? 'if Gauss' : `${title} copula`}: once in`,
    unit: `${step}s`,
    confidence: options.confidence,
    text: (figure) =>
      (repeats
        ? 'The fit is a Gauss copula itself, so the comparison is the same: '
        : `Under the ${title} copula, `) +
      `${event}${filter ? ', each against its volatility at the time,' : ''} ` +
      (chance.estimate === 0
        ? 'never.'
        : `once in ${figure}${years ? `, or about every ${formatNumber(years, 2)} years` : ''}.`),
  });
}

export function observedAnswer(
  prepared: Prepared,
  level: number,
  count: number,
  chances: Readonly<Record<string, number>>,
): Answer {
  const { n } = prepared.data;
  const expected = Object.entries(chances).map(
    ([title, chance]) => `the ${title} copula expects ${formatNumber(n * chance, 2)}`,
  );
  return {
    id: 'together-observed',
    label: 'Seen together',
    text: `In the ${formatInteger(n)} ${prepared.step}s of the record, ${allSeries(prepared)} had a ${badStep(prepared, level)} together ${count === 1 ? 'once' : `${formatInteger(count)} times`}; ${expected.join(', and ')}.`,
    estimate: count,
  };
}

/** The chance that one of the plotted pair is beyond the level when the other is. */
export function pairAnswer(prepared: Prepared, options: Options, share: Estimate): Answer {
  const [first, second] = prepared.pair.map((j) => show(prepared.names[j]));
  const percent = { estimate: 100 * share.estimate, lower: 100 * share.lower, upper: 100 * share.upper };
  return estimateAnswer(percent, {
    id: 'pair-together',
    label: 'One bad, given the other',
    unit: '%',
    confidence: options.confidence,
    text: (figure) =>
      `When ${first} has a ${badStep(prepared, options.level)}, the fitted chance that ${second} has one too is ${figure}, against ${formatPercent(1 - options.level, 3)} if they were independent.`,
  });
}

export function tauAnswer({ names, pair }: Prepared, tau: Estimate, confidence: number): Answer {
  const [first, second] = pair.map((j) => show(names[j]));
  const text = (figure: string): string => `Kendall's tau of ${first} and ${second} is ${figure}.`;
  return estimateAnswer(tau, { id: 'kendall-tau', label: "Kendall's tau", confidence, text });
}
