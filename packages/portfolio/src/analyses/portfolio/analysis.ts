import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { LEAST_CHANGES, options, type Options } from './options.ts';
import { reportOf } from './report.ts';
import { studyPortfolio } from './study.ts';

export const portfolio: Analysis = defineAnalysis<Options>({
  id: 'portfolio',
  joint: true,
  title: 'Portfolio risk',
  description: 'VaR and expected shortfall of a portfolio by every method, and where its risk comes from.',
  options,
  suits({ summary: { kind, column }, original }, { positions, weights, columns }) {
    if (kind === 'rates' && (positions ?? weights ?? columns) === undefined) {
      return {
        suits: false,
        reason: `${JSON.stringify(column)} was taken for a yield or a spread, which cannot be held like a price. Give a positions file of bonds, or name the columns of prices to hold.`,
      };
    }
    // With a positions file, the column that was studied may well be a yield.
    if (kind !== 'prices' && kind !== 'rates' && (positions === undefined || kind !== 'measurements')) {
      return {
        suits: false,
        reason: `A portfolio needs prices, and ${JSON.stringify(column)} was taken for ${kind.replaceAll('-', ' ')}. If it holds prices, set the kind to prices.`,
      };
    }
    if (original.values.length <= LEAST_CHANGES)
      return { suits: false, reason: `A portfolio needs more than ${LEAST_CHANGES} rows of prices.` };
    return { suits: true };
  },
  run(dataset, given, context) {
    const study = studyPortfolio(dataset, given, context);
    context.partial(reportOf(study, { compared: [study.chosen], failures: [] }, context));
    return reportOf(study, study.comparison(), context);
  },
});
