import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { maximaEstimates } from './estimates.ts';
import { isListOfExtremes, lackOf, maximaSpecs, type Options } from './options.ts';
import { reportMaxima } from './report.ts';
import { MaximaStudy } from './study.ts';

export const maxima: Analysis = /* @__PURE__ */ defineAnalysis<Options>({
  id: 'maxima',
  title: 'Block maxima',
  description: "The level passed once in 100 years, from each year's most extreme value",
  options: maximaSpecs,
  suits(dataset, options) {
    const reason = lackOf(dataset, options);
    if (reason) return { suits: false, reason };
    return isListOfExtremes(dataset, options)
      ? { suits: true, priority: 90, reason: 'Each value is taken as the extreme of its block.' }
      : { suits: true, priority: 50, reason: 'The record is long enough to cut into blocks.' };
  },
  estimates: maximaEstimates,
  run: (dataset, options, context) =>
    reportMaxima(new MaximaStudy(dataset, options, context.registry), context),
});
