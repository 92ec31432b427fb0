import type { Analysis, OptionValues } from '@ra/core/plugin';
import type { Table } from '@ra/io';

/** The names of a table's columns of measurements. */
export const measurementsOf = (table: Table | undefined): string[] =>
  table?.columns.filter(({ role }) => role === 'measurement').map(({ name }) => name) ?? [];

/**
 * A table of years by months is read as one series, and naming a month as the column keeps the file's own layout.
 * This gives the month to name for an analysis that needs that layout: one that studies columns together, or whose
 * options name a month.
 */
export function wideColumnFor(table: Table, analysis: Analysis, options: OptionValues): string | undefined {
  const joined = measurementsOf(table);
  const apart = measurementsOf(table.wide).filter((name) => !joined.includes(name));
  const named = Object.entries(options).flatMap(([key, value]) =>
    ['column', 'columns'].includes(analysis.options[key]?.type) ? [value].flat().map(String) : [],
  );
  return named.some((name) => apart.includes(name)) || (analysis.joint && joined.length < 2)
    ? apart[0]
    : undefined;
}
