import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { FEWEST_TO_CHOOSE } from '../../thresholds/choose.ts';
import { thresholdSpecs, type Options } from './options.ts';
import { reportThresholds } from './report.ts';
import { studyThresholds } from './study.ts';

export const thresholds: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'thresholds',
  title: 'Choosing a threshold',
  description: 'Where the tail begins, and how much the answers depend on that',
  options: thresholdSpecs,
  suits: ({ summary: { count } }) =>
    count >= 2 * FEWEST_TO_CHOOSE
      ? { suits: true }
      : {
          suits: false,
          reason: `It needs at least ${2 * FEWEST_TO_CHOOSE} values, and the data has ${count}.`,
        },
  run: (dataset, options, context) => reportThresholds(studyThresholds(dataset, options), context),
});
