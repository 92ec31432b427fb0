import type { Plugin } from '@ra/core/plugin';

/** What @ra/evt adds to a host. */
export const plugin: Plugin = { name: '@ra/evt', contract: 1, analyses: [] };
