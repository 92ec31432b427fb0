import type { NamedSeries } from '@ra/core';
import type { Contributions, Diversification } from '../losses/contract.ts';
import type { Portfolio } from '../positions/portfolio.ts';
import type { StressTest } from '../stress/scenarios.ts';
import type { WorstDay } from '../stress/worst-days.ts';
import type { Compared } from './comparison.ts';
import type { Options } from './options.ts';

/** All that the analysis computed, from which its answers, findings, tables and figures are made. */
export interface Study {
  readonly options: Options;
  readonly portfolio: Portfolio;
  readonly unit?: string;
  /** The word for one row: "trading day". */
  readonly step: string;
  /** What today's portfolio would have lost over each past horizon. */
  readonly history: NamedSeries;
  readonly chosen: Compared;
  readonly compared: readonly Compared[];
  readonly contributions: Contributions;
  readonly diversification: Diversification;
  readonly days: readonly WorstDay[];
  readonly stress?: StressTest;
}

/** "trading day", or "10 trading days". */
export function spanOf({ step, options: { horizon } }: Pick<Study, 'step' | 'options'>): string {
  return horizon === 1 ? step : `${horizon} ${step}s`;
}
