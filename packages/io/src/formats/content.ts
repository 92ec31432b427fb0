import type { OptionValue } from '@ra/core';
import type { Layout } from '../layout/layout.ts';
import type { Origins } from '../source.ts';
import type { Format, TableFinding } from '../table.ts';

/** A file of any format as delimited UTF-8 text, so that one reader judges the cells of them all. */
export interface Content {
  readonly format: Format;
  readonly bytes: Uint8Array;
  /** For a format that has named columns and nothing but data in them. */
  readonly layout?: Layout;
  /** The line of each row in the file, where that is not its line in `bytes`. */
  readonly lines?: Int32Array;
  readonly origins?: Origins;
  readonly editable: boolean;
  readonly sheets?: readonly string[];
  readonly chosen: Readonly<Record<string, OptionValue>>;
  readonly notes: readonly TableFinding[];
}
