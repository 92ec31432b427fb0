import { defineAnalysis, type Analysis } from '../../plugin/contract.ts';
import { optionSpecs, type SummaryOptions } from './options.ts';
import { report } from './report.ts';
import { study } from './study.ts';

/** One answer for a dataset, from the installed method that suits it best. Hosts open on it. */
export const summaryAnalysis: Analysis = /* @__PURE__ */ defineAnalysis<SummaryOptions>({
  id: 'summary',
  title: 'Summary',
  description: 'One answer with its interval, how far to trust it, and what other methods say.',
  options: optionSpecs,
  // It bids nothing, since `chooseAnalysis` names a method.
  suits: ({ summary }) =>
    summary.count > 0 ? { suits: true } : { suits: false, reason: 'The column has no values.' },
  async run(dataset, options, context) {
    const found = await study(dataset, options, context, (early) => {
      if (!context.answersOnly) context.partial(report(early, false));
    });
    return report(found, context.answersOnly);
  },
});
