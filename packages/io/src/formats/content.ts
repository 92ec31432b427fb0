import type { OptionValue } from '@ra/core';
import type { Declared, Grid, Origins } from '../source.ts';
import type { Format, TableFinding } from '../table.ts';

/** The cells of a format that names its columns and keeps nothing but data in them. */
export interface NamedCells {
  readonly grid: Grid;
  readonly names: readonly string[];
  readonly origins?: Origins;
}

/** The cells of the table that was found in a file, with the names and the text above them. */
export interface HeadedCells {
  readonly grid: Grid;
  readonly header: { readonly names: readonly string[]; readonly units: readonly string[] };
  readonly preamble: string;
}

/** A file of any format as cells of UTF-8 text, so that one reader judges them all. */
export interface Content {
  readonly format: Format;
  /** Either text in which the table has yet to be found, or its cells. */
  readonly body: Uint8Array | NamedCells;
  /** Set where the text is a sheet, whose cells have been parted already. */
  readonly delimiter?: 'cells';
  /** Whether places are places in the file's own text. */
  readonly editable: boolean;
  /** What the format says about its columns. */
  readonly declared?: Declared;
  /** The same, where that depends on the table that is found. It takes the place of `declared`. */
  readonly declare?: (cells: HeadedCells) => Declared;
  /** Notes that came beside the table, as in a zip file. */
  readonly legend?: string;
  readonly sheets?: readonly string[];
  readonly chosen: Readonly<Record<string, OptionValue>>;
  readonly notes: readonly TableFinding[];
}
