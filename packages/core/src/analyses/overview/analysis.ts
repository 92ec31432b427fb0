import { defineAnalysis, type Analysis } from '../../plugin/contract.ts';
import { optionSpecs, type OverviewOptions } from './options.ts';
import { report } from './report.ts';
import { study } from './study.ts';

export const overview: Analysis = /* @__PURE__ */ defineAnalysis<OverviewOptions>({
  id: 'overview',
  title: 'Overview',
  description: 'What the data looks like, and its most extreme values.',
  options: optionSpecs,
  suits: ({ summary }) =>
    summary.count > 0
      ? { suits: true, priority: 10, reason: 'It suits any column of numbers.' }
      : { suits: false, reason: 'The column has no values.' },
  run: (dataset, options, context) => report(study(dataset, options), context),
});
