import type { Plugin } from '@ra/core/plugin';
import { arimaAnalysis } from './analyses/arima/analysis.ts';
import { serialAnalysis } from './analyses/serial/analysis.ts';
import { volatilityAnalysis } from './analyses/volatility/analysis.ts';
import { contributions } from './volatility/contributions.ts';

/** What @ra/ts adds to a host. */
export const plugin: Plugin = {
  name: '@ra/ts',
  contract: 1,
  ...contributions,
  analyses: [serialAnalysis, arimaAnalysis, volatilityAnalysis],
};
