import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { trendEstimates } from './estimates.ts';
import { lackOf, trendSpecs, type Options } from './options.ts';
import { reportTrends } from './report.ts';
import { studyTrends } from './study.ts';

export const trends: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'trends',
  title: 'Changing extremes',
  description: 'Whether the extremes drift, and the return level today',
  options: trendSpecs,
  suits(dataset, options) {
    const reason = lackOf(dataset, options);
    return reason ? { suits: false, reason } : { suits: true };
  },
  estimates: trendEstimates,
  run: (dataset, options, context) => reportTrends(studyTrends(dataset, options, context), context),
});
