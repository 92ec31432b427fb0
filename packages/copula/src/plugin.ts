import type { Plugin } from '@ra/core/plugin';

/** What @ra/copula adds to a host. */
export const plugin: Plugin = { name: '@ra/copula', contract: 1, analyses: [] };
