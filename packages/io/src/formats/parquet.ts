import { parquetMetadata, parquetRead, parquetSchema, type SchemaElement } from 'hyparquet';
import { checkLimit } from '../limits.ts';
import { CellWriter, cellOf, dateCell, numberCell } from './cell-writer.ts';
import type { Content } from './content.ts';
import { checkPages } from './parquet-pages.ts';

/** The shortest decimal that is stored as this 32-bit float: 12.96, not 12.960000038. */
function shortestFloat(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

function toCell(
  value: unknown,
  { type, scale, logical_type: logical, converted_type: converted }: SchemaElement,
): string {
  if (typeof value === 'string') return cellOf(value);
  if (value instanceof Date) return dateCell(value.getTime());
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number' && typeof value !== 'bigint') return '';
  if (logical?.type === 'TIME') {
    const perMillisecond = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 }[logical.unit];
    return new Date(Number(value) / perMillisecond).toISOString().slice(11, 23);
  }
  if (typeof value === 'bigint') return numberCell(String(value));
  if (converted === 'DECIMAL' && scale) return numberCell(value.toFixed(scale));
  return numberCell(type === 'FLOAT' ? shortestFloat(value) : value);
}

/** The flat columns of a Parquet file. */
export async function readParquet(bytes: Uint8Array): Promise<Content> {
  const whole = bytes.byteOffset === 0 && bytes.length === bytes.buffer.byteLength;
  // Not `slice`: that of a Node buffer shares its memory.
  const file = (whole ? bytes.buffer : new Uint8Array(bytes).buffer) as ArrayBuffer;
  const metadata = parquetMetadata(file);
  const elements = parquetSchema(metadata)
    .children.filter(
      ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
    )
    .map(({ element }) => element);
  const chunks = metadata.row_groups.flatMap(({ columns }) =>
    columns.flatMap((column) => column.meta_data ?? []),
  );
  checkLimit(
    'unpackedBytes',
    chunks.reduce((size, chunk) => size + Number(chunk.total_uncompressed_size), 0),
  );
  const rowCount = Number(metadata.num_rows);
  if (
    elements.length === 0 ||
    metadata.row_groups.some((group) => !(group.num_rows >= 0)) ||
    rowCount !== metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0)
  ) {
    throw new RangeError('The counts of rows disagree, or no column is flat.');
  }
  const writer = new CellWriter(rowCount, elements.length);
  const plain = chunks.every(({ codec }) => codec === 'UNCOMPRESSED' || codec === 'SNAPPY');
  const compressors = plain ? undefined : (await import('hyparquet-compressors')).compressors;
  const columns = elements.map(({ name }) => name);
  const byName = new Map(elements.map((element) => [element.name, element]));

  // One row group at a time, so that only its values are ever objects.
  let rowStart = 0;
  let unpacked = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    let rows: unknown[][] = [];
    if (rowEnd > rowStart) {
      for (const { meta_data: chunk } of group.columns) {
        const element = chunk && byName.get(chunk.path_in_schema[0]);
        if (!element) continue;
        unpacked += checkPages(
          bytes,
          { metadata: chunk, element, rowCount: rowEnd - rowStart, compressors },
          (size) => checkLimit('unpackedBytes', unpacked + size),
        );
      }
      await parquetRead({
        file,
        metadata,
        columns,
        compressors,
        rowStart,
        rowEnd,
        onComplete: (read: unknown[][]) => (rows = read),
      });
    }
    if (rows.length !== rowEnd - rowStart) throw new RangeError('A row group is short.');
    for (const row of rows) elements.forEach((element, i) => writer.addText(toCell(row[i], element)));
    rowStart = rowEnd;
  }
  const lines = new Int32Array(rowCount).map((_, row) => row + 1);
  const names = columns.map((name) => (/^__index_level_\d+__$/.test(name) ? '' : name));
  return {
    format: 'parquet',
    body: { grid: writer.finish(lines), names },
    editable: false,
    chosen: {},
    notes: [],
  };
}
