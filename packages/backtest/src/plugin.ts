import type { Plugin } from '@ra/core/plugin';

/** What @ra/backtest adds to a host. */
export const plugin: Plugin = { name: '@ra/backtest', contract: 1, analyses: [] };
