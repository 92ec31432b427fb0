import type { Plugin } from '@ra/core/plugin';
import { dependence } from './analyses/dependence/analysis.ts';

/** What @ra/copula adds to a host. */
export const plugin: Plugin = { name: '@ra/copula', contract: 1, analyses: [dependence] };
