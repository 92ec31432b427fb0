import type { Estimate } from '@ra/core';
import { negated } from '@ra/core/internal/kit';
import {
  estimateAnswer,
  formatDate,
  formatInteger,
  formatNumber,
  formatPercent,
  riskAnswers,
  withUnit,
  type Answer,
} from '@ra/core/plugin';
import type { ConditionalRisk } from '../../volatility/risk.ts';
import { STRONG_EVIDENCE, type Band } from './checks.ts';
import type { Study } from './study.ts';
import { wordsFor } from './words.ts';

/** Without a fit there is no interval to speak of. */
const shown = ({ choice }: Study, value: Estimate): Estimate | number =>
  choice().fit && Number.isFinite(value.estimate) ? value : value.estimate;

function outlookAnswers(study: Study, horizon: number, risk: ConditionalRisk | undefined): Answer[] {
  if (!risk) return [];
  const { isFinancial, isMirrored, compounding, tail, series } = study.sample;
  const { step, loss } = wordsFor(study.sample);
  const { level, confidence } = study.options;
  const end = series.time?.at(-1);
  const next = horizon === 1 ? step : `${horizon} ${step}s`;
  const when = end === undefined ? `the next ${next}` : `the ${next} after ${formatDate(end)}`;
  const what = `${horizon === 1 ? '' : compounding ? 'compounded ' : 'total '}${loss} over ${when}`;
  const chance = formatPercent(1 - level, 6);
  // A loss that compounds may round to 100%, but never exceeds it.
  const isRuin = compounding?.percent && isMirrored && risk.valueAtRisk.estimate < -99.9;
  const beyond = isRuin ? 'reaches' : isFinancial || tail === 'upper' ? 'exceeds' : 'is below';
  const [valueAtRisk, expectedShortfall] = [risk.valueAtRisk, risk.expectedShortfall].map((value) =>
    shown(study, isMirrored ? negated(value) : value),
  );
  const isBounded = Number.isFinite(risk.expectedShortfall.estimate);
  return riskAnswers(
    { valueAtRisk, expectedShortfall },
    {
      level,
      horizon: horizon > 1 ? horizon : undefined,
      when: `next ${next}`,
      outlook: 'now',
      unit: series.unit,
      confidence,
      valueAtRisk: (figure) => `With a chance of ${chance}, the ${what} ${beyond} ${figure}.`,
      expectedShortfall: (figure) =>
        `In the worst ${chance} of cases, the ${what} averages ${isBounded ? figure : 'an unbounded amount under this model'}.`,
    },
  );
}

function volatilityAnswer(study: Study): Answer {
  const { series, sampling, isFinancial } = study.sample;
  const { step, noun } = wordsFor(study.sample);
  const { volatility } = study.next();
  const usual = study.usualVolatility();
  const stepsPerYear = sampling?.observationsPerYear;
  const ratio = volatility.estimate / usual;
  const mood =
    ratio > 1.5
      ? 'well above'
      : ratio > 1.1
        ? 'above'
        : ratio > 0.9
          ? 'close to'
          : ratio > 0.67
            ? 'below'
            : 'well below';
  const show = (value: number): string => withUnit(formatNumber(value), series.unit);
  const yearly =
    isFinancial && stepsPerYear && stepsPerYear > 1.5
      ? ` At a yearly rate it is ${show(volatility.estimate * Math.sqrt(stepsPerYear))}.`
      : '';
  return estimateAnswer(shown(study, volatility), {
    id: 'volatility',
    label: `Volatility, next ${step}`,
    unit: series.unit,
    confidence: study.options.confidence,
    text: (figure) =>
      `Volatility, the standard deviation of the next ${step}'s ${noun}, is ${figure}: ${mood} its median of ${show(usual)}.${yearly}`,
  });
}

function halfLifeAnswers({ halfLife, sample, options: { confidence } }: Study): Answer[] {
  const value = halfLife();
  if (!value) return [];
  const heading = { id: 'half-life', label: 'Half-life of a shock' };
  if (value.estimate === Infinity)
    return [{ ...heading, text: 'In this model a jump in volatility is never expected to fade.' }];
  const text = (figure: string): string => `Half of a jump in volatility fades in ${figure}.`;
  return [estimateAnswer(value, { ...heading, unit: `${wordsFor(sample).step}s`, confidence, text })];
}

function verdictOn({ violations, expected, pValue }: Band): string {
  const amount = violations.length > expected ? 'many' : 'few';
  if (pValue < STRONG_EVIDENCE) return `too ${amount} to be chance`;
  if (expected < 5) return 'too little to judge it by';
  return pValue < 0.05 ? `rather ${amount}, though chance could explain it` : 'well within chance';
}

function coverageAnswer(study: Study): Answer {
  const band = study.band();
  return {
    id: 'violations',
    label: 'Did the VaR hold?',
    text: `Of ${formatInteger(band.lower.length)} past ${wordsFor(study.sample).nouns}, ${formatInteger(band.violations.length)} went beyond the ${formatPercent(study.options.level)} VaR where ${formatNumber(band.expected)} were expected: ${verdictOn(band)}.`,
    quantity: { measure: 'track-record', level: study.options.level },
  };
}

export function answersOf(study: Study): Answer[] {
  return [
    ...outlookAnswers(study, 1, study.next()),
    volatilityAnswer(study),
    ...outlookAnswers(study, study.options.horizon, study.total()),
    ...halfLifeAnswers(study),
    coverageAnswer(study),
  ];
}
