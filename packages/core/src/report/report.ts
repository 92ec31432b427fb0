import type { Finding, OptionValue } from '../problems/finding.ts';
import type { DataSummary } from '../plugin/dataset.ts';
import type { Figure } from './figure.ts';
import type { AnswerQuantity } from './quantity.ts';
import type { Verdict } from './verdict.ts';

/** A headline result, in words and in numbers. */
export interface Answer {
  /** Stable, for programs: `'value-at-risk-0.99'`. */
  readonly id: string;
  /** A few words: "99% VaR". */
  readonly label: string;
  /** A whole sentence that stands alone, with the figure, its unit and its interval. */
  readonly text: string;
  /** Absent in an answer that is only words. */
  readonly estimate?: number;
  readonly lower?: number;
  readonly upper?: number;
  /** How to show `estimate` on its own, without its unit, where three digits would not match `text`. */
  readonly display?: string;
  /** The coverage of the interval. */
  readonly confidence?: number;
  readonly unit?: string;
  /** What it is a figure for, if another method could give the same. */
  readonly quantity?: AnswerQuantity;
}

/** Null is a value that is not available. */
export type Cell = number | string | boolean | null;

/** A column of a report's table, and how its cells are written. */
export interface TableColumn {
  /** The key of this column in each row. */
  readonly id: string;
  readonly label: string;
  /** How to show a number. `'date'` takes milliseconds, and `'percent'` a fraction. */
  readonly format?: 'number' | 'integer' | 'percent' | 'p-value' | 'date';
  /** Significant digits of a `'number'` or a `'percent'`; 4 by default. */
  readonly digits?: number;
}

/** A table of a report. Each row holds its cells under the columns' ids. */
export interface ReportTable {
  readonly id: string;
  readonly title: string;
  readonly columns: readonly TableColumn[];
  readonly rows: readonly Readonly<Record<string, Cell>>[];
  readonly note?: string;
}

/** Lines of TypeScript, and the names that they import from each module. */
export interface Snippet {
  readonly imports: Readonly<Record<string, readonly string[]>>;
  readonly lines: readonly string[];
}

/** What an analysis returns. Lists run from the most important item to the least. */
export interface AnalysisResult {
  /** What was fitted to what, in a sentence or two. */
  readonly summary: string;
  /** The columns that were studied, for the heading. Leave it out if that is just the dataset's own. */
  readonly columns?: readonly string[];
  readonly answers: readonly Answer[];
  readonly findings: readonly Finding[];
  /** What speaks for the first answer if no check finds a fault: "65 years of data, no trend, and the tail fits." */
  readonly support?: string;
  /** For a report that is drawn from another analysis: that one, and the options that give the same answer. */
  readonly source?: { readonly analysis: string; readonly options: Readonly<Record<string, OptionValue>> };
  readonly tables: readonly ReportTable[];
  readonly figures: readonly Figure[];
  /** The values that it chose for options that were left unset. */
  readonly chosen?: Readonly<Record<string, OptionValue>>;
  /** Library calls that reproduce the answers, given the variables `table` and `series`. */
  readonly code: Snippet;
}

/** An analysis of a file, complete: plain data that a host can print, draw, store or send. */
export interface Report extends Omit<AnalysisResult, 'code' | 'chosen' | 'support'> {
  /** The version of this format. */
  readonly version: 1;
  readonly analysis: string;
  readonly title: string;
  readonly data: DataSummary;
  /** The options that were given, with the declared defaults. Running them again gives this report. */
  readonly options: Readonly<Record<string, OptionValue>>;
  /** What the analysis chose for the options that were left unset. */
  readonly chosen: Readonly<Record<string, OptionValue>>;
  /** How far to trust it. `runAnalysis` always gives one; a report that was stored earlier may have none. */
  readonly verdict?: Verdict;
  /** The summary's answer, and how this report's number relates to it. `withHeadline` adds it. */
  readonly headline?: { readonly text: string; readonly answer: Answer };
  /** A whole program that reproduces the answers. */
  readonly code: string;
}
