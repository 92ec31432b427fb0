import type { Plugin } from '@ra/core/plugin';
import { contributions } from './volatility/contributions.ts';

/** What @ra/ts adds to a host. */
export const plugin: Plugin = {
  name: '@ra/ts',
  contract: 1,
  ...contributions,
  analyses: [...contributions.analyses],
};
