import { defineAnalysis, formatInteger, type Analysis } from '@ra/core/plugin';
import { usualColumns } from '../../dataset/losses.ts';
import { MOST_SERIES, options, type Options } from './options.ts';
import { reportOf } from './report.ts';
import { studyFactors } from './study.ts';

export const factors: Analysis = defineAnalysis<Options>({
  id: 'factors',
  joint: true,
  title: 'Factors and joint distribution',
  description: 'How many common factors drive several series, and whether they are jointly normal.',
  options,
  suits(dataset, { columns }) {
    const count = (columns ?? usualColumns(dataset)).length;
    if (count < 2)
      return {
        suits: false,
        reason: `Factors need at least two columns of numbers, but ${columns ? 'only one is chosen' : 'the file has one'}.`,
      };
    if (count > MOST_SERIES)
      return {
        suits: false,
        reason: `Factors take at most ${MOST_SERIES} columns, not ${formatInteger(count)}. Choose some.`,
      };
    if (dataset.original.values.length < 10)
      return { suits: false, reason: 'Factors need at least 10 rows.' };
    return { suits: true };
  },
  run(dataset, given, context) {
    const study = studyFactors(dataset, given, context);
    if (study.obstacle) return reportOf(study);
    context.partial(reportOf(study));
    return reportOf(study, study.models());
  },
});
