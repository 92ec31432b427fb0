import type { Plugin } from '@ra/core/plugin';
import { factors } from './analyses/factors/analysis.ts';

/** What @ra/multivariate adds to a host. */
export const plugin: Plugin = { name: '@ra/multivariate', contract: 1, analyses: [factors] };
