import { compareFits, type Estimate } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import {
  formatInteger,
  parameterTable,
  throwIfCancelled,
  withUnit,
  type AnalysisResult,
  type ReportTable,
  type RunContext,
} from '@ra/core/plugin';
import { describeExtremes, exact, inSentence, type Voice } from '../shared/answers.ts';
import { supportOf } from '../shared/record-findings.ts';
import { returnLevelTable, testTables } from '../shared/tables.ts';
import { conditionWords, titleOf, trendAnswers } from './answers.ts';
import { trendFigures } from './figures.ts';
import { changeFindings } from './findings.ts';
import type { Options } from './options.ts';
import type { TrendsStudy } from './study.ts';
import type { Subject } from './subject.ts';

const FAMILY_NAMES = {
  gev: 'curves for extremes (GEV)',
  gpd: 'tail curves (GPD)',
  'point-process': 'models of how often and how far values pass a threshold (point process)',
};

function describe({ source, rows }: Subject, { varyingThreshold }: Options, voice: Voice): string {
  const count = formatInteger(rows.length);
  if ('extremes' in source) {
    const all = describeExtremes(source.extremes, voice);
    return rows.length < source.extremes.series.values.length ? `${count} of ${all}` : all;
  }
  const { threshold, run } = source;
  const named =
    typeof threshold === 'number'
      ? withUnit(exact(threshold), voice.unit)
      : `a ${varyingThreshold} threshold`;
  return `${run > 0 ? `the peaks of ${count} clusters` : `${count} values`} ${voice.beyond} ${named}`;
}

function modelTable(study: TrendsStudy): ReportTable {
  const fits = Object.fromEntries(study.all.map((model) => [titleOf(model, study), model.fit]));
  return {
    id: 'models',
    title: 'Models',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      { id: 'logLik', label: 'Log-likelihood', digits: 5 },
      { id: 'aic', label: 'AIC', digits: 5 },
      { id: 'bic', label: 'BIC', digits: 5 },
      { id: 'against', label: 'Tested against' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
      { id: 'used', label: 'Used' },
    ],
    rows: compareFits(fits).map(({ name, freeParameters, logLik, aic, bic, contains, test }) => ({
      model: name,
      freeParameters,
      logLik,
      aic,
      bic,
      against: contains ?? null,
      pValue: test?.pValue ?? null,
      used: fits[name] === study.used.fit,
    })),
    note: 'Lower AIC and BIC are better, but a curve or a changing scale is chosen only on clear evidence. A small p-value favours a model over the simpler one that it is tested against. Unlike the answer, these tests allow neither for a short record nor for the number of models.',
  };
}

function tablesOf(study: TrendsStudy, voice: Voice): ReportTable[] {
  const { dataset, subject, levels, intervals, used } = study;
  const levelAt = (period: number): Estimate => levels.inYear(levels.year, intervals, period);
  const table = returnLevelTable(dataset, [2, 10, 50, 100, 200, 1000], levelAt, subject.unit, voice);
  return [
    modelTable(study),
    { ...table, title: [table.title, ...conditionWords(study, levels).given].join(', ') },
    parameterTable(used.fit, { confidence: voice.confidence, intervals: study.parameters() }),
    ...testTables(study.fitCheck),
  ];
}

export function reportTrends(study: TrendsStudy, context: RunContext): AnalysisResult {
  const { options, subject, used, levels } = study;
  const sheet = trendAnswers(study);
  const tables = once(() => (context.answersOnly ? [] : tablesOf(study, sheet.voice)));
  const findings = once(() => changeFindings(study, sheet));
  throwIfCancelled(context.signal);
  return {
    summary: `${study.all.length} ${FAMILY_NAMES[subject.family]}, steady or changing, were fitted to ${describe(subject, options, sheet.voice)}. Used: ${inSentence(titleOf(used, study))}${options.model ? '' : ', which best balances fit and simplicity'}.`,
    answers: sheet.answers,
    // Checks and tables cost more than the fit, and the summary reads only the checks of the method that leads.
    get findings() {
      return findings();
    },
    get support() {
      return supportOf(describe(subject, options, sheet.voice).replace(/^t/, 'T'), findings(), false);
    },
    chosen: {
      ...subject.chosen,
      ...(options.year === undefined && { year: levels.year }),
      ...(options.covariate && options.at === undefined && { at: levels.covariate }),
      ...(!options.model && { model: used.change.id }),
      ...(options.harmonics === undefined && subject.seasons >= 3 && { harmonics: used.harmonics }),
    },
    get tables() {
      return tables();
    },
    figures: context.answersOnly ? [] : trendFigures(study),
    code: study.code.snippet(),
  };
}
