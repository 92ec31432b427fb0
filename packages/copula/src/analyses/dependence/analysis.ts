import { defineAnalysis, formatInteger, type Analysis } from '@ra/core/plugin';
import { usualColumns } from '@ra/multivariate/internal';
import { FEWEST_ROWS, MOST_SERIES, options, type Options } from './options.ts';
import { reportOf } from './report.ts';
import { studyDependence } from './study.ts';

export const dependence: Analysis = defineAnalysis<Options>({
  id: 'dependence',
  joint: true,
  title: 'Dependence',
  description: 'How several series move together, and how often they all have a bad day at once.',
  options,
  suits(dataset, { columns }) {
    const count = (columns ?? usualColumns(dataset)).length;
    if (count < 2) {
      return {
        suits: false,
        reason: `Dependence needs at least two columns of numbers, but ${columns ? 'only one is chosen' : 'the file has one'}.`,
      };
    }
    if (columns && count > MOST_SERIES) {
      return {
        suits: false,
        reason: `Dependence takes at most ${MOST_SERIES} columns, not ${formatInteger(count)}. Choose fewer.`,
      };
    }
    if (dataset.series.values.length < FEWEST_ROWS)
      return { suits: false, reason: `Dependence needs at least ${FEWEST_ROWS} rows.` };
    return { suits: true };
  },
  run: (dataset, given, context) => reportOf(studyDependence(dataset, given, context), context),
});
