import type { Analysis, OptionValues } from '@ra/core/plugin';
import type { Table } from '@ra/io';

/**
 * A table of years by months is read as one series. If an analysis's options name its columns as the file lays them
 * out, this gives the first of them, and studying that column keeps the file's layout.
 */
export function wideColumnIn(
  { wide, columns }: Table,
  { options: specs }: Analysis,
  options: OptionValues,
): string | undefined {
  const isIn = (list: Table['columns'], name: string): boolean => list.some((column) => column.name === name);
  return Object.entries(options)
    .flatMap(([key, value]) => (specs[key]?.type === 'columns' ? [value].flat().map(String) : []))
    .find((name) => isIn(wide?.columns ?? [], name) && !isIn(columns, name));
}
