import { RaError } from '@ra/core';
import { parquetMetadata, parquetRead, type FileMetaData } from 'hyparquet';
import { allowanceFor, checkExpansion } from '../../limits.ts';
import type { DeclaredColumn } from '../../source.ts';
import type { TableFinding } from '../../table.ts';
import { listed } from '../../wording.ts';
import { CellWriter, numberCell } from '../cell-writer.ts';
import type { Content } from '../content.ts';
import { areYears } from '../json-pandas.ts';
import { conversionOf } from './cells.ts';
import { findLeaves, type Leaf } from './leaves.ts';
import { readMeanings, type RangeIndex } from './meanings.ts';
import { checkPages } from './pages.ts';

/** How pandas stores an index without a name. */
const UNNAMED = /^__index_level_\d+__$/;

const YEARS: DeclaredColumn = { role: 'time', name: 'year' };

function countRows({ num_rows: stated, row_groups: groups }: FileMetaData): number {
  const sum = groups.reduce((rows, group) => (group.num_rows >= 0 ? rows + Number(group.num_rows) : NaN), 0);
  if (sum !== Number(stated)) throw new RangeError('The counts of rows disagree.');
  return sum;
}

/** The rows of one row group at a time, so that only its values are ever objects. */
async function* rowGroups(
  bytes: Uint8Array,
  file: ArrayBuffer,
  metadata: FileMetaData,
  leaves: readonly Leaf[],
  fileSize: number,
): AsyncGenerator<unknown[][]> {
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap((column) => column.meta_data ?? []),
  );
  const plain = chunks.every(({ codec }) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY');
  const compressors = plain ? undefined : (await import('hyparquet-compressors')).compressors;
  const levels = new Map(leaves.map(({ path, level }) => [path.join('\0'), level]));
  const columns = [...new Set(leaves.map(({ path }) => path[0]))];
  const spend = allowanceFor(fileSize);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowCount = Number(group.num_rows);
    if (rowCount === 0) continue;
    for (const chunk of group.columns.flatMap((column) => column.meta_data ?? [])) {
      const level = levels.get(chunk.path_in_schema.join('\0')) ?? 0;
      checkPages(bytes, { metadata: chunk, level, rowCount, compressors }, spend);
    }
    let rows: unknown[][] = [];
    const rowEnd = rowStart + rowCount;
    const onComplete = (read: unknown[][]): unknown => (rows = read);
    await parquetRead({ file, metadata, columns, compressors, rowStart, rowEnd, onComplete });
    if (rows.length !== rowCount) throw new RangeError('A row group is short.');
    yield rows;
    rowStart = rowEnd;
  }
}

/** For each leaf, the way from a row to its value. A row has one item for each column at the top. */
function pickers(leaves: readonly Leaf[]): ((row: readonly unknown[]) => unknown)[] {
  const tops = new Map([...new Set(leaves.map(({ path }) => path[0]))].map((name, i) => [name, i]));
  return leaves.map(({ path: [top, ...inner] }) => {
    const index = tops.get(top) ?? 0;
    return (row) =>
      inner.reduce((group, key) => (group as Record<string, unknown> | null)?.[key], row[index]);
  });
}

/** A range without a name is only pandas' count of the rows, unless it runs through years. */
function indexValues({ name, start, step }: RangeIndex, rowCount: number): number[] | undefined {
  if (name === '' && !areYears([start, start + step * (rowCount - 1)])) return undefined;
  return Array.from({ length: rowCount }, (_, row) => start + step * row);
}

/** The columns of a Parquet file that have one value for each row, those inside groups among them. */
export async function readParquet(bytes: Uint8Array, fileSize: number): Promise<Content> {
  const whole = bytes.byteOffset === 0 && bytes.length === bytes.buffer.byteLength;
  // Not `slice`: that of a Node buffer shares its memory.
  const file = (whole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
  const { leaves, skipped, metadata } = findLeaves(parquetMetadata(file));
  const rowCount = countRows(metadata);
  const notes: TableFinding[] = [];
  if (skipped.length > 0) {
    const message = `Columns of lists, or of other things that are not one number or text, were left out: ${listed(skipped)}.`;
    const hint = 'To study one, save it with one value on each row.';
    if (leaves.length === 0) throw new RaError('no-numeric-column', `${message} ${hint}`);
    notes.push({ code: 'skipped-columns', severity: 'info', message, hint });
  }
  const { meanings, range } = readMeanings(metadata);
  const conversions = leaves.map((leaf) => conversionOf(leaf, meanings.get(leaf.name) ?? {}, notes));
  checkExpansion(rowCount, fileSize);
  const index = range && indexValues(range, rowCount);
  const writer = new CellWriter(rowCount, leaves.length + (index ? 1 : 0), fileSize);
  const picks = pickers(leaves);
  const unnamed = leaves.findIndex(({ name, element }) => UNNAMED.test(name) && !element.logical_type);
  const stored: number[] = [];
  let at = 0;
  for await (const rows of rowGroups(bytes, file, metadata, leaves, fileSize)) {
    for (const row of rows) {
      for (let i = 0; i < picks.length; i++) writer.addText(conversions[i].toCell(picks[i](row)));
      if (index) writer.addText(numberCell(index[at++]));
      if (unnamed >= 0) stored.push(Number(picks[unnamed](row)));
    }
  }
  const names = leaves.map(({ name }) => (UNNAMED.test(name) ? '' : name));
  const declared: (DeclaredColumn | undefined)[] = conversions.map((conversion) => conversion.declared);
  if (stored.length > 1 && areYears(stored)) declared[unnamed] = YEARS;
  if (index) declared[names.push(range.name) - 1] = range.name === '' ? YEARS : undefined;
  const lines = new Int32Array(rowCount).map((_, row) => row + 1);
  return {
    format: 'parquet',
    body: { grid: writer.finish(lines), names },
    editable: false,
    declared,
    chosen: {},
    notes,
  };
}
