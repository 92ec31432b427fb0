import type { Plugin } from '@ra/core/plugin';
import { gpdTail, hillTail } from './tails/estimators.ts';

/** What @ra/evt adds to a host. */
export const plugin: Plugin = {
  name: '@ra/evt',
  contract: 1,
  analyses: [],
  tailEstimators: [gpdTail(), hillTail()],
};
