import type { Finding } from '@ra/core';
import { distinct } from '@ra/core/internal/kit';
import {
  estimateAnswer,
  formatInteger,
  formatNumber,
  formatPercent,
  formatPValue,
  throwIfCancelled,
  withUnit,
  type AnalysisResult,
  type Answer,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { mapEstimate } from '../../risk/return-levels.ts';
import type { ThresholdChoice } from '../../thresholds/choose.ts';
import { addLevel, addRisk } from '../peaks/answers.ts';
import { peakFindings } from '../peaks/findings.ts';
import { exact, inSentence, Sheet, stepRiskAnswers, type Voice } from '../shared/answers.ts';
import { thresholdFigures } from './figures.ts';
import type { PowerLaw } from './hill.ts';
import type { ThresholdsStudy } from './study.ts';

function bestAnswer({ threshold: best, candidates }: ThresholdChoice, { beyond, unit }: Voice): Answer {
  const plausible = candidates.filter(({ weight }) => weight >= 0.05).map((candidate) => candidate.threshold);
  const count = candidates.find((candidate) => candidate.threshold === best)?.exceedances ?? NaN;
  const range =
    plausible.length > 1
      ? ` Others from ${exact(Math.min(...plausible))} to ${exact(Math.max(...plausible))} are plausible.`
      : '';
  const edge = candidates.every(({ exceedances }) => exceedances <= count)
    ? ' That is the least extreme threshold that was tried.'
    : '';
  const text = `The tail curve fits most closely ${beyond} ${withUnit(exact(best), unit)}, where there are ${formatInteger(count)} values.${edge}${range}`;
  return {
    id: 'threshold',
    label: 'Best threshold',
    text,
    estimate: best,
    display: exact(best),
    ...(unit && { unit }),
  };
}

function powerLawAnswers({ powerLaw, level, selection, code }: ThresholdsStudy, voice: Voice): Answer[] {
  const {
    estimate: { k, shape },
    risk,
  } = powerLaw();
  code.print("Hill's estimate", 'powerLaw');
  const index = estimateAnswer(
    mapEstimate(shape, (each) => 1 / each),
    {
      id: 'hill-tail-index',
      label: 'Tail index (Hill)',
      confidence: voice.confidence,
      text: (figure) =>
        `As a power law, the ${formatInteger(k)} most extreme values have a tail index of ${figure}, or a shape of ${shape.estimate.toFixed(2)}.`,
    },
  );
  if (!risk) return [index];
  code.print("Hill's VaR and expected shortfall", code.call('tailRisk', ['powerLaw', String(level)]));
  const risks = stepRiskAnswers(risk, level, selection.step, voice).map((answer) => ({
    ...answer,
    id: `hill-${answer.id}`,
    label: `${answer.label} (Hill)`,
    text: `By the power law, ${inSentence(answer.text)}`,
  }));
  return [index, ...risks];
}

function powerLawFindings({ againstGpd, risk }: PowerLaw, level: number): Finding[] {
  const findings: Finding[] = [];
  if (againstGpd && !(againstGpd.pValue >= 0.05)) {
    findings.push({
      code: 'not-power-law',
      severity: 'warning',
      message: `The tail is not a power law (${formatPValue(againstGpd.pValue)}): a GPD fits it better, with a shape of ${formatNumber(againstGpd.shape, 2)}, so Hill's figures are biased.`,
      hint: 'Use a more extreme threshold, or the figures of the GPD.',
      pValue: againstGpd.pValue,
    });
  }
  if (!risk) {
    findings.push({
      code: 'short-of-threshold',
      severity: 'info',
      message: `The ${formatPercent(level)} VaR does not reach the threshold, so the power law says nothing of it.`,
      hint: 'Use a less extreme threshold.',
    });
  }
  return findings;
}

function candidateTable({ best, curves, selection: { decluster } }: ThresholdsStudy): ReportTable {
  const { fits } = curves();
  return {
    id: 'candidates',
    title: 'Candidates',
    columns: [
      { id: 'threshold', label: 'Threshold', digits: 5 },
      { id: 'exceedances', label: 'Exceedances', format: 'integer' },
      ...(decluster ? [{ id: 'clusters', label: 'Clusters', format: 'integer' } as const] : []),
      { id: 'shape', label: 'Shape', digits: 2 },
      { id: 'discrepancy', label: 'Discrepancy', digits: 3 },
      { id: 'weight', label: 'Weight', format: 'percent' },
    ],
    rows: best.candidates.map((candidate) => {
      const fit = fits.find(({ threshold }) => threshold === candidate.threshold);
      return {
        ...candidate,
        ...(decluster && { clusters: fit?.clusters ?? null }),
        shape: fit?.params.shape ?? null,
      };
    }),
    note: `The weight is the share of bootstrap samples in which a threshold did best.${decluster ? ' The shape is that of the peaks of clusters, as in its plot, and the discrepancy that of every exceedance.' : ''}`,
  };
}

export function reportThresholds(study: ThresholdsStudy, context: RunContext): AnalysisResult {
  const { dataset, options, selection, best, averages, level, period, code } = study;
  const { threshold, dated } = selection;
  const sheet = new Sheet(dataset, options.confidence, code);
  const { voice } = sheet;
  sheet.add(bestAnswer(best, voice), best);
  const forRisk = averages.all();
  if (dated) addLevel(sheet, selection, averages.peaks(), period);
  addRisk(sheet, selection, forRisk, level);
  throwIfCancelled(context.signal);
  return {
    summary: `${best.candidates.length} thresholds compared by how closely a tail curve (GPD) fits the values beyond them. The figures are averaged over the plausible ones, and their intervals include that choice.`,
    answers: [...sheet.answers, ...(options.hill ? powerLawAnswers(study, voice) : [])],
    findings: distinct([
      ...peakFindings(study.checks(), sheet, context, selection),
      ...(options.hill ? powerLawFindings(study.powerLaw(), level) : []),
      {
        code: 'marked-threshold',
        severity: 'info',
        message: `The plots mark a threshold of ${withUnit(exact(threshold), voice.unit)}.`,
        ...(study.canFitMarked() && {
          actions: [{ label: 'Fit the tail there', analysis: 'peaks', options: { threshold } }],
        }),
      },
    ]),
    chosen: {
      ...selection.chosen,
      ...(options.level === undefined && { level }),
      ...(dated && options.returnPeriod === undefined && { returnPeriod: period }),
    },
    tables: context.answersOnly ? [] : [candidateTable(study)],
    figures: context.answersOnly ? [] : thresholdFigures(study),
    code: code.snippet(),
  };
}
