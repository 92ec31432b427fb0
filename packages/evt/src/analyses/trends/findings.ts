import type { Finding } from '@ra/core';
import { distinct } from '@ra/core/internal/kit';
import { describeEstimate, formatInteger, formatNumber, formatPValue, withUnit } from '@ra/core/plugin';
import { exact, inSentence, type Sheet, type Voice } from '../shared/answers.ts';
import type { Drift } from '../shared/checks.ts';
import {
  gapFindings,
  impossibleFindings,
  offer,
  poorFitFindings,
  seasonalFindings,
  splitSeasonFindings,
  withIntervalAction,
} from '../shared/findings.ts';
import { describeTrend, outlierFindings, weighExtrapolation } from '../shared/record-findings.ts';
import { checkExtremeOutliers } from '../shared/outliers.ts';
import { trendOf } from '../shared/trend.ts';
import { trendAdvice } from './actions.ts';
import { conditionWords, titleOf } from './answers.ts';
import { PLAIN } from './changes.ts';
import { uses } from './formulas.ts';
import type { TrendModel } from './model.ts';
import { lackOfProcess, type Options } from './options.ts';
import type { TrendsStudy } from './study.ts';

const MOVING: Finding = {
  code: 'threshold-carries-trend',
  severity: 'warning',
  message:
    'The moving threshold carries the drift, and the tests and intervals take it as known. It is level in the first and last tenth of the record and beyond, so it lags a trend there.',
  hint: 'The point-process and gev families estimate the drift itself.',
};

function rateFindings({ dataset, options, rate }: TrendsStudy): Finding[] {
  const check = rate();
  if (!check) return [];
  const { year, covariate } = check;
  const hasProcess = !lackOfProcess(dataset, options.covariate);
  const more = ({ rises }: Drift): string => (rises ? 'more' : 'less');
  const messages = [
    year.pValue < 0.05 &&
      `Peaks become ${more(year)} frequent over the record (${formatPValue(year.pValue)}), but a GPD holds their rate at its average, so today's level is likely ${more(year)} extreme than this.`,
    covariate &&
      covariate.pValue < 0.05 &&
      `Peaks are ${more(covariate)} frequent where ${options.covariate} is high (${formatPValue(covariate.pValue)}), but a GPD holds their rate at its average, so the levels here miss that part of its effect.`,
  ].filter(Boolean);
  const family = hasProcess ? 'point-process' : 'gev';
  const changing: Finding = {
    code: 'changing-rate',
    severity: 'warning',
    message: messages.join(' '),
    hint: `The ${family} family lets the rate change too.`,
    ...(hasProcess && !options.model && { actions: [{ label: 'Use a point process', options: { family } }] }),
  };
  return [
    ...(messages.length > 0 ? [changing] : []),
    ...(options.varyingThreshold === 'moving' ? [MOVING] : []),
  ];
}

/** What is said of the extremes or peaks themselves. */
function sourceFindings(study: TrendsStudy): Finding[] {
  const {
    subject: { source, lost, rows },
    used,
    options,
  } = study;
  const [has, is] = lost === 1 ? ['has', 'is'] : ['have', 'are'];
  const message = `${formatInteger(lost)} of the ${'extremes' in source ? 'extremes' : 'rows'} ${has} no value of the covariate, and ${is} left out of every model.`;
  const missing: Finding[] = lost > 0 ? [{ code: 'missing-covariate', severity: 'info', message }] : [];
  if ('extremes' in source) {
    const { extremes } = source;
    const seasons = uses(used.formula, 'season') ? [] : seasonalFindings(extremes);
    return [...missing, ...extremes.findings, ...splitSeasonFindings(extremes), ...seasons];
  }
  const declustered: Finding = {
    code: 'declustered',
    severity: 'info',
    message: `The ${formatInteger(source.exceedances)} exceedances come in clusters, so only the peaks of ${formatInteger(rows.length)} separate events are fitted.`,
    actions: [{ label: 'Keep every exceedance', options: { run: 0 } }],
  };
  const unasked = source.run > 0 && options.run === undefined;
  return [
    ...missing,
    ...rateFindings(study),
    ...(unasked ? [declustered] : []),
    ...gapFindings(source.record),
  ];
}

/** Says so if the level is not at the covariate value that was given, since the model does without it. */
function unusedValueFindings({ formula }: TrendModel, { covariate, at }: Options): Finding[] {
  if (at === undefined || uses(formula, 'covariate')) return [];
  return [
    {
      code: 'covariate-unused',
      severity: 'warning',
      message: `The model that is used does not depend on ${covariate}, so its value changes nothing.`,
      actions: [{ label: `Let it depend on ${covariate}`, options: { model: PLAIN.covariate.id } }],
    },
  ];
}

function rivalFindings(study: TrendsStudy, voice: Voice): Finding[] {
  const rival = study.rival();
  if (!rival) return [];
  const { levels, level, own } = rival;
  const { change, harmonics } = levels.model;
  const name = `${exact(study.options.returnPeriod)}-${study.subject.unit} level${conditionWords(study, levels).when}`;
  const text = `Its ${name} is ${describeEstimate(level, voice.confidence, voice.unit)}, against ${withUnit(formatNumber(own), voice.unit)} here.`;
  const options = { model: change.id, ...(harmonics !== study.used.harmonics && { harmonics }) };
  return [
    {
      code: 'rival-model',
      severity: 'warning',
      message: `The data does not rule out another model: ${inSentence(titleOf(levels.model, study))}. ${text}`,
      hint: 'Choose between them from what you know of the causes, or plan for the worse.',
      actions: [{ label: 'Use that model', options }],
    },
  ];
}

const CHOSEN: Finding = {
  code: 'chosen-model',
  severity: 'info',
  message:
    'The model was chosen from this data, so the intervals of the levels here also hold those of any model that came close. The tables and plots take it as given.',
  hint: 'If you know what kind of change to expect, name the model.',
};

const UNCONFIRMED: Finding = {
  code: 'unconfirmed-trend',
  severity: 'info',
  message:
    'The other analyses keep a steady level, because their test of ranks, which assumes no model, finds no clear rise or fall.',
};

/** Says why, if this analysis and the others differ on whether there is a trend. */
function sharedTrendFindings({ dataset, levels, evidence, options }: TrendsStudy, sheet: Sheet): Finding[] {
  const trend = trendOf(dataset);
  if (options.model || uses(levels.model.formula, 'covariate')) return [];
  if (!trend) return uses(levels.model.formula, 'year') ? [UNCONFIRMED] : [];
  if (levels.moves) return [];
  const why =
    evidence().ofTime < 0.05
      ? 'but a trend improves the fit too little to be chosen'
      : 'by a test of ranks, but the models here cannot confirm that trend';
  return [
    {
      code: 'trend',
      severity: 'warning',
      message: `${describeTrend(trend, sheet.voice)}, ${why}, so the level is a steady one.`,
      pValue: trend.pValue,
      ...offer(trendAdvice(dataset, trend, sheet.levels[0], options).actions),
    },
  ];
}

function outlyingFindings({ subject: { source }, used }: TrendsStudy): Finding[] {
  // Seasons or a covariate may account for a gap.
  if (!('extremes' in source) || uses(used.formula, 'season') || uses(used.formula, 'covariate')) return [];
  const outliers = checkExtremeOutliers(source.extremes.series);
  return outliers ? outlierFindings(outliers, source.extremes.series, undefined, undefined) : [];
}

export function changeFindings(study: TrendsStudy, sheet: Sheet): Finding[] {
  const { dataset, options, used, subject } = study;
  const hint = `Try another model, or ${subject.family === 'gev' ? 'longer blocks' : 'a more extreme threshold'}.`;
  // The fit's own test of clustering cannot tell it from the seasons and the trend that the model has.
  const settled = options.run === undefined && 'clustered-exceedances';
  return distinct([
    ...used.fit.findings
      .filter(({ code }) => code !== settled)
      .flatMap((finding) => withIntervalAction(finding, options, used.fit)),
    ...sourceFindings(study),
    ...sheet.findings.map((finding) => weighExtrapolation(finding, dataset, sheet.levels)),
    ...outlyingFindings(study),
    ...sharedTrendFindings(study, sheet),
    ...unusedValueFindings(used, options),
    ...poorFitFindings(study.fitCheck, hint),
    ...impossibleFindings(dataset, sheet.levels),
    ...rivalFindings(study, sheet.voice),
    ...(study.searched ? [CHOSEN] : []),
  ]);
}
