import type { OptionValue } from '@ra/core';
import type { Declared, Grid, Origins } from '../source.ts';
import type { Format, TableFinding } from '../table.ts';

/** The cells of a format that names its columns and keeps nothing but data in them. */
export interface NamedCells {
  readonly grid: Grid;
  readonly names: readonly string[];
  readonly origins?: Origins;
}

/** A file of any format as cells of UTF-8 text, so that one reader judges them all. */
export interface Content {
  readonly format: Format;
  /** Either text in which the table has yet to be found, or its cells. */
  readonly body: Uint8Array | NamedCells;
  /** Whether places are places in the file's own text. */
  readonly editable: boolean;
  /** What the format says about its columns. */
  readonly declared?: Declared;
  readonly sheets?: readonly string[];
  readonly chosen: Readonly<Record<string, OptionValue>>;
  readonly notes: readonly TableFinding[];
}
