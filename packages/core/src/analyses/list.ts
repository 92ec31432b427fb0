import type { Plugin } from '../plugin/contract.ts';

/** What @ra/core adds to a host. */
export const plugin: Plugin = { name: '@ra/core', contract: 1, analyses: [] };
