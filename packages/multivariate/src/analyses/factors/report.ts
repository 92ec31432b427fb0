import { formatInteger, type AnalysisResult } from '@ra/core/plugin';
import { describeLosses } from '../../dataset/findings.ts';
import { componentAnswers, modelAnswers } from './answers.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Models } from './models.ts';
import type { Study } from './study.ts';
import { componentTables, modelTables } from './tables.ts';

/** Without `models`, the report is of the components alone. */
export function reportOf(study: Study, models?: Models): AnalysisResult {
  const { dataset, options, standardize, components } = study;
  const { names } = study.checks;
  const fitted = models ? ' Normal, t and NIG distributions were fitted by maximum likelihood.' : '';
  return {
    columns: names,
    summary: `Principal components of the ${standardize ? 'correlations' : 'covariances'} of ${names.length} series, over ${formatInteger(components.n)} rows of ${describeLosses(dataset)}.${fitted}`,
    answers: [...componentAnswers(study), ...(models ? modelAnswers(models, options.confidence) : [])],
    tables: [...componentTables(study), ...(models ? modelTables(models) : [])],
    figures: figuresOf(study, models),
    findings: findingsOf(study, models),
    chosen: {
      ...(!options.columns && { columns: names }),
      ...(options.standardize === undefined && { standardize }),
    },
    code: study.code.snippet(),
  };
}
