import type { Plugin } from '@ra/core/plugin';
import { dependence } from './analysis/dependence.ts';

/** What @ra/copula adds to a host. */
export const plugin: Plugin = { name: '@ra/copula', contract: 1, analyses: [dependence] };
