import type { Action, Finding, Place } from '@ra/core';
import type { DataSummary, OptionSpecs, OptionValues, Report } from '@ra/core/plugin';

/** An error as plain data. */
export interface Problem {
  readonly code: string;
  readonly message: string;
  readonly place?: Place;
  readonly option?: string;
  readonly actions?: readonly Action[];
}

/** One analysis, as its tab shows it. */
export interface Tab {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly options: OptionSpecs;
  readonly suits: boolean;
  /** Why it suits the data, or why not. */
  readonly reason?: string;
}

/** How the file was read, as far as reading got. */
export interface Reading {
  readonly options: OptionSpecs;
  /** What was guessed for options that are unset. */
  readonly guessed: OptionValues;
  /** The values that this file offers for an option, such as its columns. */
  readonly offered: Readonly<Record<string, readonly string[]>>;
  /** Whether it has lines to jump to. */
  readonly isText: boolean;
  /** Warnings that it may have to be read in another way. They hold even where there is no report. */
  readonly questions: readonly Finding[];
  readonly summary?: DataSummary;
  /** The columns of measurements. */
  readonly columns: readonly string[];
}

/** All that a preview shows. Without tabs the problem lies in the file, and with them in the analysis. */
export interface View {
  readonly reading: Reading;
  readonly tabs: readonly Tab[];
  /** Doubts about the set-up, such as a plug-in that did not load. */
  readonly notices: readonly Finding[];
  readonly analysis?: string;
  /** Its figures are thinned for the screen. */
  readonly report?: Report;
  /** Whether the report's relation to the summary has yet to be worked out, by the method `headline`. */
  readonly awaitsHeadline?: boolean;
  readonly problem?: Problem;
}

/** The part of a figure to show. */
export interface Zoom {
  readonly xDomain?: readonly [number, number];
  readonly yDomain?: readonly [number, number];
}

export function toProblem(error: unknown): Problem {
  if (!(error instanceof Error)) return { code: 'unexpected', message: String(error) };
  const { code, details } = error as { code?: unknown; details?: object };
  return error.name === 'RaError'
    ? { ...details, code: String(code), message: error.message }
    : { code: 'unexpected', message: error.message };
}
