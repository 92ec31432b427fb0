import { RaError, type Finding, type NamedSeries, type TailRisk } from '@ra/core';
import { estimateAnswer, rankSample, valueAxis } from '@ra/core/internal/kit';
import { incompleteGamma } from '@ra/core/internal/numerics';
import {
  formatInteger,
  formatNumber,
  formatPercent,
  type Answer,
  type Dataset,
  type Figure,
} from '@ra/core/plugin';
import type { GpdFit } from '../../fits/types.ts';
import { mapEstimate } from '../../risk/return-levels.ts';
import { tailProbability, tailRisk } from '../../risk/tail-risk.ts';
import { hill, type HillEstimate } from '../../tails/hill.ts';
import { riskAnswers, type Voice } from '../answers.ts';
import { showP } from '../checks.ts';
import { curveLayers } from '../level-figure.ts';
import { pickNamed } from '../peaks/figures.ts';
import type { Study } from '../peaks/study.ts';
import type { Program } from '../program.ts';

/** A power law is the GPD whose scale is shape × threshold, so a deviance test compares them. */
function powerLawDoubts(peaks: Float64Array, threshold: number, fit: GpdFit | undefined): Finding[] {
  if (!fit) return [];
  const shape = peaks.reduce((sum, value) => sum + Math.log(value / threshold), 0) / peaks.length;
  const logLik = -peaks.length * (Math.log(shape * Math.abs(threshold)) + 1 + shape);
  const pValue = incompleteGamma(0.5, Math.max(0, fit.logLik - logLik), true);
  if (pValue >= 0.05) return [];
  return [
    {
      code: 'not-power-law',
      severity: 'warning',
      message: `The tail is not a power law (${showP(pValue)}): a GPD fits it better, with a shape of ${formatNumber(fit.params.shape, 2)}, so Hill's figures are biased.`,
      hint: 'Use a more extreme threshold, or the figures of the GPD.',
    },
  ];
}

function powerLawFigure(
  peaks: NamedSeries,
  estimate: HillEstimate,
  risk: TailRisk | undefined,
  { step, record }: Study,
): Figure {
  const { k, n, threshold, confidence } = estimate;
  const { sign } = record;
  const { values, probabilities, lines } = rankSample({ ...peaks, values: peaks.values.map(Math.abs) });
  const far = Math.max(values[values.length - 1], Math.abs(risk?.valueAtRisk.estimate ?? 0));
  const [band, line] = curveLayers(
    [Math.abs(threshold), far],
    (size) => tailProbability(estimate, sign * size),
    'Power law',
    confidence,
  );
  return {
    id: 'hill-tail',
    title: "Hill's tail",
    caption: `The chance that one ${step} passes each value; if the tail is a power law, the points follow the straight line.`,
    x: { ...valueAxis(peaks, sign > 0 ? undefined : 'Distance below 0'), scale: 'log' },
    y: { label: 'Chance of passing it', scale: 'log' },
    layers: [
      band,
      {
        type: 'points',
        role: 'data',
        label: 'Observed',
        x: values,
        y: probabilities.map((p) => (k / n) * (1 - p)),
        ...(lines && { lines }),
      },
      line,
    ],
  };
}

/** Hill's estimate from the values beyond the study's threshold. `fit` is the GPD there. */
export function hillViews(
  { series }: Dataset,
  study: Study,
  fit: GpdFit | undefined,
  level: number,
  voice: Voice,
  program: Program,
): { answers: Answer[]; findings: Finding[]; figure: () => Figure } {
  const { record, threshold, exceedances, settings, step } = study;
  const { confidence, beyond } = voice;
  const k = exceedances.length;
  if (!(record.sign * threshold > 0) || k < 5) {
    throw new RaError(
      'invalid-argument',
      k < 5
        ? `Hill's estimator needs at least 5 values ${beyond} the threshold, and ${threshold} has ${k}.`
        : `Hill's estimator is for a tail that runs away from 0, so it needs a threshold ${beyond} 0, and this one is ${threshold}.`,
      { option: 'threshold' },
    );
  }
  const options = {
    k,
    tail: settings.tail,
    missing: settings.missing,
    ...(confidence !== 0.95 && { confidence }),
  };
  const estimate = hill(series, options);
  program.define('powerLaw', program.call('hill', ['series'], options));
  program.print("Hill's estimate", 'powerLaw');
  const answers = [
    estimateAnswer(
      mapEstimate(estimate.shape, (shape) => 1 / shape),
      {
        id: 'hill-tail-index',
        label: 'Tail index (Hill)',
        confidence,
        text: (figure) =>
          `As a power law, the ${formatInteger(k)} most extreme values have a tail index of ${figure}, or a shape of ${estimate.shape.estimate.toFixed(2)}.`,
      },
    ),
  ];
  const peaks = pickNamed(series, exceedances);
  const findings = powerLawDoubts(peaks.values, threshold, fit);
  const risk = k >= (1 - level) * estimate.n * (1 - 1e-12) ? tailRisk(estimate, level) : undefined;
  if (risk) {
    program.print("Hill's VaR and expected shortfall", program.call('tailRisk', ['powerLaw', String(level)]));
    for (const { id, label, text, ...figures } of riskAnswers(risk, level, step, voice)) {
      const sentence = `By the power law, ${text[0].toLowerCase()}${text.slice(1)}`;
      answers.push({ id: `hill-${id}`, label: `${label} (Hill)`, text: sentence, ...figures });
    }
  } else {
    findings.push({
      code: 'short-of-threshold',
      severity: 'info',
      message: `The ${formatPercent(level)} VaR does not reach the threshold, so the power law says nothing of it.`,
      hint: 'Use a less extreme threshold.',
    });
  }
  return { answers, findings, figure: () => powerLawFigure(peaks, estimate, risk, study) };
}
