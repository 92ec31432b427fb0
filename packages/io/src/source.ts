import type { DataKind, Mark } from '@ra/core/plugin';
import type { ReadOptions, RowOptions } from './options.ts';
import type { TableFinding } from './finding.ts';

/**
 * What a column is for. `'time'` is a date or a part of one, `'group'` names the station or ticker of a long
 * table, and `'label'` is any other text, id, index or flag.
 */
export type ColumnRole = 'measurement' | 'time' | 'group' | 'label';

/** Where the cells of the data rows are in UTF-8 text, in the order of the file. */
export interface Grid {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly rowCount: number;
  /** `width + 1` offsets for each row. A cell runs from its own to one byte before the next. */
  readonly bounds: Int32Array;
  readonly lines: Int32Array;
}

/** Where cells are in the file, once they have been copied into a grid, as those of JSON are. */
export interface Origins {
  readonly bytes: Uint8Array;
  /** The start and end of each cell, row after row; both 0 for one that a row lacks. */
  readonly spans: Int32Array;
  /** The offset at which each line starts. */
  readonly lineStarts: Int32Array;
}

/** The rows of the grid that have more or fewer cells than the table has columns. */
export interface RaggedRows {
  readonly rows: number[];
  readonly cells: number[];
  /** Whether each one's values may be in the wrong columns, so that none of them is used. */
  readonly shifted: boolean[];
}

export type DecimalMark = '.' | ',';

/** The cells of one column of numbers that gave no value, as ascending rows of the grid. */
export interface ColumnFaults {
  readonly mark: DecimalMark;
  readonly unreadable: readonly number[];
  readonly coded: readonly number[];
  /** Whether the text above the table gives every one of those codes. */
  readonly declared?: boolean;
  /** Those that were kept as data, but look like a code for a missing value. */
  readonly suspect: readonly number[];
}

/** What a file says about one value. A mark never blanks its cell: the dataset decides what is studied. */
export interface CellMark {
  /** The row of the grid. */
  readonly row: number;
  readonly mark: Mark;
  readonly note?: string;
  /** The number in a cell that gives no value, as the bound in `<0.1`. */
  readonly value?: number;
}

/** What a published format or a legend says about a column, and so is not guessed. */
export interface DeclaredColumn {
  readonly role?: ColumnRole;
  /** Empty if there is none, whatever the header says. */
  readonly unit?: string;
  readonly kind?: DataKind;
  /** The legend's words for it: "Daily mean wind speed". */
  readonly description?: string;
  /** Whether it is the column to study when none is named. */
  readonly main?: boolean;
  readonly marks?: readonly CellMark[];
  /** The format's own codes and words for no value. Where it is given, even empty, no code is guessed. */
  readonly missing?: readonly (number | string)[];
  /** Takes the place of the header's name. The header still names the column. */
  readonly name?: string;
  /** Whether the cells were shown as percentages, so that 0.015 is 1.5%. */
  readonly fraction?: boolean;
  /** Where the numbers count fractions of a unit, as in "0.1 mm": how many make one, and that unit. */
  readonly scale?: { readonly divisor: number; readonly unit?: string };
}

/** By column. */
export type Declared = readonly (DeclaredColumn | undefined)[];

/** What a table keeps in order to point at its cells and to say how it was read. */
export interface Source {
  readonly grid: Grid;
  readonly origins?: Origins;
  /** Whether places are places in the file's own text, so that an editor can change it. */
  readonly editable: boolean;
  /** The grid's row for each row of the table; undefined where they are the same. */
  readonly rows?: Int32Array;
  /** The first row of each group, and the end of the last. */
  readonly groupStarts: readonly number[];
  /** What has been taken from the file's rows, step by step. */
  readonly selections: readonly RowOptions[];
  /** By column. */
  readonly faults: readonly (ColumnFaults | undefined)[];
  readonly declared: Declared;
  readonly ragged: RaggedRows;
  /** The columns of the dates, and the rows of the grid that have none or only part of one. */
  readonly dates?: {
    readonly columns: readonly number[];
    readonly unreadable: readonly number[];
    readonly partial: readonly number[];
  };
  /** Findings about the file as a whole. */
  readonly notes: readonly TableFinding[];
  /** The text above the table. */
  readonly preamble: string;
  readonly options: ReadOptions;
}
