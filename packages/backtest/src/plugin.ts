import type { Plugin } from '@ra/core/plugin';
import { backtestAnalysis } from './analyses/backtest/analysis.ts';
import { rollTask } from './analyses/backtest/task.ts';

/** What @ra/backtest adds to a host. */
export const plugin: Plugin = {
  name: '@ra/backtest',
  contract: 1,
  analyses: [backtestAnalysis],
  tasks: [rollTask],
};
