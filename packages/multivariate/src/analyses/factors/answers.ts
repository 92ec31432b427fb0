import { parameterIntervals } from '@ra/core';
import { estimateAnswer, formatNumber, formatPercent, type Answer } from '@ra/core/plugin';
import type { MardiaTest } from '../../diagnostics/mardia.ts';
import type { Models } from './models.ts';
import type { Study } from './study.ts';

export function componentAnswers({ columns, components, firstShare, options }: Study): Answer[] {
  const { cumulative, loadings } = components;
  const { share, confidence } = options;
  const needed = cumulative.findIndex((sum) => sum >= share) + 1;
  const together = loadings.every(([first]) => first > 0) ? ', and moves them all the same way' : '';
  return [
    estimateAnswer(firstShare, {
      id: 'first-component',
      label: 'First component',
      unit: '%',
      confidence,
      text: (figure) =>
        `One common factor explains ${figure} of the variance of the ${columns.length} series${together}.`,
    }),
    {
      id: 'components-needed',
      label: `Components for ${formatPercent(share)}`,
      text: `It takes ${needed} of the ${columns.length} components to explain ${formatPercent(share)} of the variance.`,
      estimate: needed,
    },
  ];
}

function normalityAnswer({ skewness, kurtosis }: MardiaTest, dimension: number, confidence: number): Answer {
  // Two tests share the level.
  const [skewed, tailed] = [skewness, kurtosis].map(({ pValue }) => pValue < (1 - confidence) / 2);
  const faults = [
    tailed && `their joint tails are too ${kurtosis.statistic > 0 ? 'heavy' : 'light'}`,
    skewed && !(tailed && kurtosis.statistic > 0) && 'they are skewed',
  ].filter(Boolean);
  const verdict =
    faults.length > 0
      ? `The series are not jointly normal: ${faults.join(', and ')}.`
      : 'Mardia’s tests find nothing against joint normality.';
  return {
    id: 'mardia-kurtosis',
    label: 'Joint kurtosis',
    text: `${verdict} Mardia’s kurtosis is ${formatNumber(kurtosis.coefficient)}, against ${dimension * (dimension + 2)} for normal data.`,
    estimate: kurtosis.coefficient,
  };
}

export function modelAnswers({ sample, ranked, normal, t, mardia }: Models, confidence: number): Answer[] {
  const [best, runnerUp] = ranked;
  const gaps = [runnerUp, ...(best === normal || runnerUp === normal ? [] : [normal])]
    .filter(Boolean)
    .map(({ title, fit }) => `${formatNumber(fit.aic - best.fit.aic)} below that of the ${title}`);
  const answers: Answer[] = [
    {
      id: 'model',
      label: 'Best joint model',
      text:
        gaps.length > 0
          ? `The ${best.title} distribution fits best: its AIC is ${gaps.join(' and ')}.`
          : 'Only the normal distribution could be fitted.',
    },
    normalityAnswer(mardia, sample.length, confidence),
  ];
  if (t.converged && Number.isFinite(t.standardErrors.df)) {
    const { estimate, upper } = parameterIntervals(t, { interval: 'delta', confidence }).df;
    // The likelihood is close to quadratic in 1 / df, whose interval may reach the normal distribution at 0.
    const relative = upper / estimate - 1;
    answers.push(
      estimateAnswer(
        {
          estimate,
          lower: estimate / (1 + relative),
          upper: relative < 1 ? estimate / (1 - relative) : Infinity,
        },
        {
          id: 'degrees-of-freedom',
          label: 'Degrees of freedom of the t',
          confidence,
          text: (figure) =>
            `The fitted t has degrees of freedom ${figure}; the fewer, the more often the series are extreme together.`,
        },
      ),
    );
  }
  return answers;
}
