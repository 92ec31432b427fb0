import { formatInteger, type AnalysisResult, type RunContext } from '@ra/core/plugin';
import { describeLosses } from '@ra/multivariate/internal';
import { modelTitle } from '../../fits/fit.ts';
import { answersOf } from './answers.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import { idOf, isModel } from './options.ts';
import type { Study } from './study.ts';
import { tablesOf } from './tables.ts';

export function reportOf(study: Study, context: RunContext): AnalysisResult {
  const { dataset, options, names, pair, data, filter, fits, window } = study;
  const { fit } = study.main;
  const values = describeLosses(dataset) + (filter ? `, standardised by ${filter.title}` : '');
  const family = idOf(fit);
  return {
    columns: names,
    summary: `The ranks of ${names.length} series over ${formatInteger(data.n)} rows of ${values}. ${fits.length} copulas were fitted by pseudo-likelihood, and the ${modelTitle(fits[0])} copula has the lowest AIC${isModel(fit, fits[0]) ? '' : `; the ${modelTitle(fit)} copula is used, as asked`}.`,
    answers: answersOf(study),
    findings: findingsOf(study, context.registry),
    support: `In ${formatInteger(data.n)} rows, joint extremes came about as often as the ${modelTitle(fit)} copula expects.`,
    chosen: {
      ...(!options.columns && { columns: names }),
      ...(options.filter === undefined && { filter: 'none' }),
      ...(options.family === undefined && family !== undefined && { family }),
      ...(!options.pair && { pair: pair.map((j) => names[j]) }),
      ...(options.window === undefined && { window }),
    },
    code: study.code.snippet(),
    tables: context.answersOnly ? [] : tablesOf(study),
    figures: context.answersOnly ? [] : figuresOf(study),
  };
}
