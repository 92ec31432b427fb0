import type { Finding } from '@ra/core';
import { impactOn } from '@ra/core/internal/kit';
import {
  formatDate,
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  withUnit,
} from '@ra/core/plugin';
import { RUINOUS } from '../findings.ts';
import { STRONG_EVIDENCE, unstablePart } from './checks.ts';
import type { Study } from './study.ts';
import { wordsFor } from './words.ts';

/** How far the next VaR would move if it were `other`, as a finding's `impact`. */
export const impactOf = ({ next }: Study, other: number): number =>
  Number.isNaN(other) ? 1 : impactOn(next().valueAtRisk, other);

/** One for each test that the model fails. */
function testFindings(study: Study): Finding[] {
  const { choice, band, residualChecks, alternatives, sample, options } = study;
  const { level, ar, shockTerms } = options;
  const [{ model, fit }, { nouns }] = [choice(), wordsFor(sample)];
  const { violations, expected, pValue } = band();
  const { serial, clustering, lags } = residualChecks();
  const findings: Finding[] = [];
  if (pValue < STRONG_EVIDENCE) {
    const tooMany = violations.length > expected;
    const heavier = tooMany && fit && model.specification.innovations !== 'skew-t';
    findings.push({
      code: tooMany ? 'too-many-violations' : 'too-few-violations',
      severity: 'warning',
      message: `The ${formatPercent(level)} VaR was passed ${formatInteger(violations.length)} times where ${formatNumber(expected)} were expected (${formatPValue(pValue)}), so it is probably too ${tooMany ? 'mild' : 'severe'}.`,
      pValue,
      impact: impactOf(study, alternatives().byResiduals()),
      hint: heavier
        ? 'Innovations with a heavier tail on that side may fit better.'
        : 'A backtest also tries tails that are estimated from the residuals.',
      actions: [
        ...(heavier ? [{ label: 'Use skewed t innovations', options: { innovations: 'skew-t' } }] : []),
        ...(sample.isFinancial ? [{ label: 'Backtest', analysis: 'backtest' }] : []),
      ],
    });
  }
  if (serial.pValue < STRONG_EVIDENCE) {
    // A long series shows up correlations that are too small to move a VaR.
    const isSlight = serial.statistic / model.volatility.length < 0.03;
    findings.push({
      code: 'residual-autocorrelation',
      severity: isSlight ? 'info' : 'warning',
      message: `The residuals are ${isSlight ? 'slightly ' : ''}autocorrelated (${formatPValue(serial.pValue)}): past ${nouns} say something about the next that the model leaves out.`,
      pValue: serial.pValue,
      impact: impactOf(study, alternatives().withSerialMean(lags)),
      hint: 'This matters most for the risk over several steps.',
      actions: fit && ar < 5 ? [{ label: 'Add an AR term', options: { ar: ar + 1 } }] : [],
    });
  }
  if (clustering.pValue < STRONG_EVIDENCE) {
    findings.push({
      code: 'residual-clustering',
      severity: 'warning',
      message: `Large residuals still come in clusters (${formatPValue(clustering.pValue)}), so the model does not follow every change in volatility.`,
      pValue: clustering.pValue,
      impact: impactOf(study, alternatives().withClustering(lags)),
      hint: 'Try another volatility model, or more terms.',
      actions:
        fit && shockTerms < 10
          ? [{ label: 'Add a shock term', options: { shockTerms: shockTerms + 1 } }]
          : [],
    });
  }
  return findings;
}

/** Markets do fall by ten times their volatility, but hardly ever by more than this. */
const LIKELY_SLIP = 15;

/** A wild value long ago only sways the fit. A recent one sets the answer. */
function wildFindings(study: Study): Finding[] {
  const { sample, residualChecks, alternatives } = study;
  const [{ series }, { noun }, { wild }] = [sample, wordsFor(sample), residualChecks()];
  if (wild.length === 0) return [];
  const latest = wild[wild.length - 1];
  const otherwise = alternatives().without(latest.index, latest.index + 1);
  const impact = impactOf(study, otherwise);
  const isDecisive = impact >= 0.5 && !Number.isNaN(otherwise);
  const { index: t, size } = isDecisive ? latest : wild.reduce((a, b) => (b.size > a.size ? b : a));
  if (!isDecisive && size <= LIKELY_SLIP) return [];
  const show = (value: number): string => withUnit(formatNumber(value), series.unit);
  const effect = isDecisive
    ? `. Without it, the VaR would be about ${show(sample.isMirrored ? -otherwise : otherwise)}`
    : ', and sways the fit';
  return [
    {
      code: 'extreme-residual',
      severity: isDecisive ? 'warning' : 'info',
      message: `One ${noun}, ${show(series.values[t])}${series.time ? ` on ${formatDate(series.time[t])}` : ''}, is ${formatInteger(size)} times the volatility before it${effect}.`,
      hint: 'Check that it is real, and not a typing error or a share split.',
      ...(isDecisive && { impact: size > LIKELY_SLIP ? impact : Math.min(1, impact) }),
      ...(series.lines && { place: { line: series.lines[t] } }),
    },
  ];
}

function meanFindings({ choice }: Study): Finding[] {
  const part = unstablePart(choice().model);
  if (!part) return [];
  const effect = part === 'AR' ? 'its forecasts grow without limit' : 'its errors build up and never fade';
  return [
    {
      code: 'unstable-mean',
      severity: 'warning',
      message: `The ${part} part of the mean has a root on or inside the unit circle, so ${effect}.`,
      hint: `Model the returns or the differences, or use fewer ${part} terms.`,
      impact: RUINOUS,
    },
  ];
}

/** A forecast may pass the largest move on record by this factor before it is taken for the model's invention. */
const FURTHEST = 3;

function runawayFindings({ next, total, reach, sample, options: { horizon, ar, ma } }: Study): Finding[] {
  const [{ mean, furthest }, { step }] = [reach(), wordsFor(sample)];
  const [steps] = [1, horizon].filter((count) => {
    const { estimate = NaN } = (count === 1 ? next() : total())?.valueAtRisk ?? {};
    // Moves add up as the root of their number if they are uncorrelated, and otherwise at most in proportion.
    const spread = ar + ma > 0 ? count : Math.sqrt(count);
    return Math.abs(estimate) > Math.abs(count * mean) + FURTHEST * spread * furthest;
  });
  if (!steps) return [];
  return [
    {
      code: 'runaway-forecast',
      severity: 'warning',
      message: `The VaR over ${steps === 1 ? `the next ${step}` : `${steps} ${step}s`} is far beyond anything in the record, so it comes from the model's form and not from the data.`,
      hint:
        steps === 1
          ? 'Use a lower level, and look for wrong values.'
          : 'Use a shorter horizon or a lower level.',
      impact: RUINOUS,
    },
  ];
}

export function checkFindings(study: Study): Finding[] {
  return [meanFindings, runawayFindings, wildFindings, testFindings].flatMap((find) => find(study));
}
