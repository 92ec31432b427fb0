import { empiricalTail, normalTail, studentTTail } from '../forecasting/tails.ts';
import { unconditionalFamily } from '../forecasting/unconditional.ts';
import type { Plugin } from '../plugin/contract.ts';
import { distribution } from './distribution/analysis.ts';
import { events } from './events/analysis.ts';
import { overview } from './overview/analysis.ts';
import { summaryAnalysis } from './summary/analysis.ts';

/** What @ra/core adds to a host. */
export const plugin: Plugin = {
  name: '@ra/core',
  contract: 1,
  analyses: [overview, distribution, events, summaryAnalysis],
  tailEstimators: [
    {
      ...empiricalTail(),
      expression: { imports: { '@ra/core': ['empiricalTail'] }, text: 'empiricalTail()' },
    },
    { ...normalTail(), expression: { imports: { '@ra/core': ['normalTail'] }, text: 'normalTail()' } },
    { ...studentTTail(), expression: { imports: { '@ra/core': ['studentTTail'] }, text: 'studentTTail()' } },
  ],
  forecasters: [unconditionalFamily],
};
