import type { Plugin } from '@ra/core/plugin';
import { portfolio } from './analyses/portfolio/analysis.ts';

/** What @ra/portfolio adds to a host. */
export const plugin: Plugin = { name: '@ra/portfolio', contract: 1, analyses: [portfolio] };
