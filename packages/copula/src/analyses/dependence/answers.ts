import { show } from '@ra/core/internal/checks';
import { stepName } from '@ra/core/internal/series';
import { estimateAnswer, formatInteger, formatNumber, formatPercent, type Answer } from '@ra/core/plugin';
import { modelTitle } from '../../fits/fit.ts';
import type { Shown, Study } from './study.ts';

/** "1-in-100 day". */
export function badStep({ sampling, options }: Study): string {
  const step = stepName(sampling);
  const noun = step === 'observation' ? 'extreme' : step.replace('trading ', '');
  const odds = 1 / (1 - options.level);
  const isWhole = Math.abs(odds - Math.round(odds)) < 1e-6 * odds;
  return `1-in-${isWhole ? formatInteger(odds) : formatNumber(odds)} ${noun}`;
}

export const allSeries = ({ names }: Study): string =>
  names.length === 2 ? 'both series' : `all ${names.length} series`;

/** How often all the series are beyond the level together, as the mean wait between such rows. */
function togetherAnswer(study: Study, { fit, chance }: Shown, isComparison: boolean): Answer {
  const { sampling, filter, options } = study;
  const [step, rowsPerYear] = [stepName(sampling), sampling?.observationsPerYear];
  const wait = { estimate: 1 / chance.estimate, lower: 1 / chance.upper, upper: 1 / chance.lower };
  const years =
    rowsPerYear && step !== 'year' && wait.estimate < Infinity ? wait.estimate / rowsPerYear : undefined;
  const title = modelTitle(fit);
  const event = `${allSeries(study)} have a ${badStep(study)} together`;
  return estimateAnswer(wait, {
    id: isComparison ? 'together-gauss' : 'together',
    label: `All together, ${isComparison ? 'if Gauss' : `${title} copula`}: once in`,
    unit: `${step}s`,
    confidence: options.confidence,
    text: (figure) =>
      (isComparison && !study.gauss
        ? 'The fit is a Gauss copula itself, so the comparison is the same: '
        : `Under the ${title} copula, `) +
      `${event}${filter ? ', each against its volatility at the time,' : ''} ` +
      (chance.estimate === 0
        ? 'never.'
        : `once in ${figure}${years ? `, or about every ${formatNumber(years, 2)} years` : ''}.`),
  });
}

function observedAnswer(study: Study): Answer {
  const { data, sampling, main, gauss, observed } = study;
  const expected = (gauss ? [main, gauss] : [main]).map(
    ({ fit, chance }) => `the ${modelTitle(fit)} copula expects ${formatNumber(data.n * chance.estimate, 2)}`,
  );
  return {
    id: 'together-observed',
    label: 'Seen together',
    text: `In the ${formatInteger(data.n)} ${stepName(sampling)}s of the record, ${allSeries(study)} had a ${badStep(study)} together ${observed === 1 ? 'once' : `${formatInteger(observed)} times`}; ${expected.join(', and ')}.`,
    estimate: observed,
  };
}

/** The chance that one of the plotted pair is beyond the level when the other is. */
function pairAnswer(study: Study, [first, second]: readonly string[]): Answer {
  const { pairShare: share, options } = study;
  const percent = { estimate: 100 * share.estimate, lower: 100 * share.lower, upper: 100 * share.upper };
  return estimateAnswer(percent, {
    id: 'pair-together',
    label: 'One bad, given the other',
    unit: '%',
    confidence: options.confidence,
    text: (figure) =>
      `When ${first} has a ${badStep(study)}, the fitted chance that ${second} has one too is ${figure}, against ${formatPercent(1 - options.level, 3)} if they were independent.`,
  });
}

export function answersOf(study: Study): Answer[] {
  const { main, gauss } = study;
  const pair = study.pair.map((j) => show(study.names[j]));
  const ifGauss = togetherAnswer(study, gauss ?? main, true);
  const others = [
    observedAnswer(study),
    pairAnswer(study, pair),
    estimateAnswer(study.pairTau, {
      id: 'kendall-tau',
      label: "Kendall's tau",
      confidence: study.options.confidence,
      text: (figure) => `Kendall's tau of ${pair[0]} and ${pair[1]} is ${figure}.`,
    }),
  ];
  // Where the comparison only repeats the first answer, it is no headline.
  return [togetherAnswer(study, main, false), ...(gauss ? [ifGauss, ...others] : [...others, ifGauss])];
}
