import type { Finding, NamedSeries } from '@ra/core';
import type { Answer, Figure, ReportTable, RunContext } from '@ra/core/plugin';
import type { TestRow } from '../tests-table.ts';

export interface SerialOptions {
  readonly against?: string;
  readonly differences: number;
  readonly period?: number;
  readonly maxLag?: number;
  readonly lags?: number;
  readonly latest: number;
  readonly confidence: number;
}

/** What every part of the analysis looks at. In the code, the series is `data`. */
export interface Study {
  readonly series: NamedSeries;
  /** Its values on even steps. */
  readonly values: Float64Array;
  readonly isFinancial: boolean;
  readonly step: string;
  readonly maxLag: number;
  readonly lags: number;
  readonly options: SerialOptions;
  readonly context: RunContext;
}

/** One question's share of the report. */
export interface Part {
  readonly answers: readonly Answer[];
  readonly findings?: readonly Finding[];
  readonly tests?: readonly TestRow[];
  readonly tables?: readonly ReportTable[];
  readonly figures?: readonly Figure[];
  /** Statements that end by printing its answers, and what they import. */
  readonly code?: readonly string[];
  readonly imports?: Readonly<Record<string, readonly string[]>>;
}
