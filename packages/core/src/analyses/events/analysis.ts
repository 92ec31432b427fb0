import { defineAnalysis, type Analysis } from '../../plugin/contract.ts';
import { optionSpecs, type EventsOptions } from './options.ts';
import { report } from './report.ts';
import { choosePair, study } from './study.ts';

export const events: Analysis = /* @__PURE__ */ defineAnalysis<EventsOptions>({
  id: 'events',
  title: 'Events',
  description: 'How the chance of a yes-or-no event changes with another column.',
  options: optionSpecs,
  suits(dataset, options) {
    const pair = choosePair(dataset, options);
    return typeof pair === 'string'
      ? { suits: false, reason: pair }
      : { suits: true, priority: 20, reason: 'A column of 0s and 1s can be set against another.' };
  },
  run: (dataset, options) => report(study(dataset, options)),
});
