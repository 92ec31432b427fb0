import type { Finding } from '@ra/core';

/** A point in a file's text. Lines and columns count from 1; columns are UTF-16 units. */
export interface TextPosition {
  readonly line: number;
  readonly column: number;
}

/** Replaces the text from `start` up to, but not including, `end`. */
export interface TextEdit {
  readonly start: TextPosition;
  readonly end: TextPosition;
  readonly text: string;
}

/** A change to the file that is certain to be right. Nothing in ra applies it unasked. */
export interface Fix {
  readonly label: string;
  readonly edits: readonly TextEdit[];
}

/** A finding about a file. */
export interface TableFinding extends Finding {
  /** The name of the column that it concerns, unless it concerns them all. */
  readonly column?: string;
  readonly fix?: Fix;
}
