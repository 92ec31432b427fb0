import type { Plugin } from '@ra/core/plugin';
import { maxima } from './analyses/maxima/analysis.ts';
import { peaks } from './analyses/peaks/analysis.ts';
import { thresholds } from './analyses/thresholds/analysis.ts';
import { trends } from './analyses/trends/analysis.ts';
import { gpdTail, hillTail } from './tails/estimators.ts';

/** What @ra/evt adds to a host. */
export const plugin: Plugin = {
  name: '@ra/evt',
  contract: 1,
  analyses: [peaks, maxima, thresholds, trends],
  tailEstimators: [
    { ...gpdTail(), expression: { imports: { '@ra/evt': ['gpdTail'] }, text: 'gpdTail()' } },
    { ...hillTail(), expression: { imports: { '@ra/evt': ['hillTail'] }, text: 'hillTail()' } },
  ],
};
