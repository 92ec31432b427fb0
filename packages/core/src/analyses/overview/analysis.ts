import { complement, steadyOutlook } from '../../kit/answers.ts';
import { isSameQuantity } from '../../report/quantity.ts';
import { defineAnalysis, type Analysis } from '../../plugin/contract.ts';
import { optionSpecs, type OverviewOptions } from './options.ts';
import { report } from './report.ts';
import { farShare, study } from './study.ts';

export const overview: Analysis = /* @__PURE__ */ defineAnalysis<OverviewOptions>({
  id: 'overview',
  title: 'Overview',
  description: 'What the data looks like, and its most extreme values.',
  options: optionSpecs,
  suits: ({ summary }) =>
    summary.count > 0
      ? { suits: true, priority: 10, reason: 'It suits any column of numbers.' }
      : { suits: false, reason: 'The column has no values.' },
  estimates(dataset, quantity) {
    const share = farShare(dataset.summary.count);
    const own = {
      measure: 'value-at-risk',
      level: share && complement(share),
      when: steadyOutlook(dataset),
    } as const;
    if (!share || !isSameQuantity(own, quantity)) return [];
    const reason = 'It assumes no model, but rests on the few values near that level.';
    return [
      { title: 'As observed', options: {}, suitability: 20, reason, figure: { id: 'series', axis: 'y' } },
    ];
  },
  run: (dataset, options, context) => report(study(dataset, options), context),
});
