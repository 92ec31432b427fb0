import { readFileSync } from 'node:fs';

function cells(file: string, name: string): string[] {
  const text = readFileSync(new URL(`../../examples/${file}.csv`, import.meta.url), 'utf8');
  const [header, ...rows] = text.trim().split('\n');
  const index = header.split(',').indexOf(name);
  if (index < 0) throw new Error(`examples/${file}.csv has no column ${name}`);
  return rows.map((row) => row.split(',')[index]);
}

/** A column of a file in examples/, read without @ra/io: `exampleColumn('danish', 'loss')`. */
export function exampleColumn(file: string, name: string): Float64Array {
  return Float64Array.from(cells(file, name), (cell) => (cell === '' ? NaN : Number(cell)));
}

/** The same with the times in the file's `date` column. */
export function exampleSeries(file: string, name: string): { time: Float64Array; values: Float64Array } {
  return { time: Float64Array.from(cells(file, 'date'), Date.parse), values: exampleColumn(file, name) };
}
