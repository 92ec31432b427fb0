import type { Finding } from '../problems/finding.ts';
import type { Snippet } from '../report/report.ts';
import type { Sampling } from '../series/sampling.ts';
import type { NamedSeries, Tail } from '../series/series.ts';
import type { LossOptions } from '../series/transforms.ts';

/**
 * What a column is taken to be. Prices, returns and profit and loss are turned into losses, and rates (yields and
 * spreads) into changes in basis points. The others are studied as they are: losses or claims, one extreme value
 * for each block, and any other measurements.
 */
export type DataKind =
  'prices' | 'returns' | 'profit-and-loss' | 'losses' | 'maxima' | 'measurements' | 'rates';

/** Whether data of this kind are studied as the losses of a position from one step to the next. */
export function isFinancialKind(kind: DataKind): kind is LossOptions['from'] {
  return kind === 'prices' || kind === 'returns' || kind === 'profit-and-loss' || kind === 'rates';
}

/** What a file can say about one of its values. */
export type Mark = 'censored' | 'historic' | 'estimated' | 'rejected' | 'regulated';

/** A value that its file has marked. Historic and rejected ones are not in the dataset's series; if kept, they are not listed. */
export interface MarkedValue {
  readonly mark: Mark;
  /** As the file gives it. For a censored value, its bound. */
  readonly value: number;
  readonly line: number;
  readonly time?: number;
  /** What the file's code means, in a few words: "less than", "affected by regulation or diversion". */
  readonly note?: string;
}

/** What was read and how it was taken, for the head of a report. */
export interface DataSummary {
  readonly fileName: string;
  readonly column: string;
  readonly kind: DataKind;
  /** The bad end of the column's own values: `'lower'` for the prices of something that is held. */
  readonly tail: Tail;
  /** How many values are studied, gaps left out. */
  readonly count: number;
  /** The same in a sentence: "1,860 daily prices in DAX, with risk measured as losses in percent." */
  readonly description: string;
}

/** What an analysis is given: one column of a file, ready to study, with the others beside it. Plain data. */
export interface Dataset {
  readonly summary: DataSummary;
  /** What to study: losses for the financial kinds, and otherwise the column. NaN is a gap. */
  readonly series: NamedSeries;
  /** The bad end of `series`: always `'upper'` for losses. */
  readonly tail: Tail;
  /** The column as the file has it. Where `series` is shorter, they end on the same row. */
  readonly original: NamedSeries;
  /** Every column of measurements, `original` among them, on the same rows. */
  readonly columns: readonly NamedSeries[];
  /** How `series` was observed. Absent without dates. */
  readonly sampling?: Sampling;
  /** `'simple'` if `series` holds simple returns, so that losses over several steps compound and do not add. */
  readonly compounding?: 'simple' | 'log';
  /** For financial kinds, `series` is `losses(original, lossOptions)`. */
  readonly lossOptions?: LossOptions;
  /** The column's values that the file has marked. */
  readonly marks?: readonly MarkedValue[];
  /** What reading the file assumed or doubted. */
  readonly findings: readonly Finding[];
  /** Code that defines `table` and `series`. In it, `toSeries(table, { column })` gives any of `columns`. */
  readonly code: Snippet;
}
