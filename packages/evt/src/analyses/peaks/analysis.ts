import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { peaksEstimates } from './estimates.ts';
import { lackOf, specs, type Options } from './options.ts';
import { reportPeaks } from './report.ts';
import { studyPeaks } from './study.ts';

export const peaks: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'peaks',
  title: 'Peaks over a threshold',
  description: 'VaR, expected shortfall and return levels from the values beyond a threshold',
  options: specs,
  suits(dataset, options) {
    const reason = lackOf(dataset, options);
    if (reason) return { suits: false, reason };
    const priority = dataset.summary.kind === 'maxima' ? 0 : 60;
    return {
      suits: true,
      priority,
      reason: 'The values beyond a high threshold say the most about the tail.',
    };
  },
  estimates: peaksEstimates,
  run: (dataset, options, context) => reportPeaks(studyPeaks(dataset, options), context),
});
