/** A stretch of one line of a file. Lines and columns count from 1; columns are UTF-16 units. */
export interface Place {
  readonly line: number;
  readonly column?: number;
  readonly length?: number;
}

/** A value of an option, as hosts store and send it. */
export type OptionValue = number | boolean | string | readonly number[] | readonly string[];

/** Something that a host can offer as a button, or print as flags. */
export interface Action {
  /** The button's text: "Decluster". */
  readonly label: string;
  /** The analysis to switch to; by default the current one. */
  readonly analysis?: string;
  /** Options of that analysis to set. */
  readonly options?: Readonly<Record<string, OptionValue>>;
  /** Options for reading the file to set. */
  readonly dataOptions?: Readonly<Record<string, OptionValue>>;
}

/** `'info'` says what was assumed, `'warning'` doubts a result, `'error'` says that there is none. */
export type Severity = 'info' | 'warning' | 'error';

/** A doubt or an assumption that travels with a result. Programs test `code`; people read the rest. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** What to do about it. */
  readonly hint?: string;
  /** For a warning that comes from a test: its p-value. Above 0.01 it does not lower the report's grade. */
  readonly pValue?: number;
  /**
   * For a warning: how far its fault could move the first answer, in margins of that answer's interval. Under 0.5 it
   * does not lower the report's grade, and from 2 on it makes the answer unreliable.
   */
  readonly impact?: number;
  readonly place?: Place;
  readonly actions?: readonly Action[];
}
