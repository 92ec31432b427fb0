import type { Finding, NamedSeries } from '@ra/core';
import { copySeries } from '@ra/core/internal/series';
import { formatInteger } from '@ra/core/plugin';

/** The last `window` rows of a series. */
export function latestRows(series: NamedSeries, window: number): NamedSeries {
  return series.values.length > window ? { ...series, ...copySeries(series, -window) } : series;
}

/** Statements that define `name` as the last `window` of the `rows` that `expression` has. */
export function latestRowsCode(name: string, expression: string, rows: number, window: number): string[] {
  if (rows <= window) return [`const ${name} = ${expression};`];
  const all = `${name}InFull`;
  const cut = `values: ${all}.values.slice(-${window}), time: ${all}.time?.slice(-${window}), record: ${all}.record`;
  return [`const ${all} = ${expression};`, `const ${name} = { ${cut} };`];
}

/** For the latest values of a series without dates. */
export const COUNTED_ANEW = 'The plots count from the first of them.';

export function windowFindings(used: number, available: number, isDated: boolean): Finding[] {
  if (available <= used) return [];
  return [
    {
      code: 'latest-values-only',
      severity: 'info',
      message: `Only the latest ${formatInteger(used)} of ${formatInteger(available)} steps were used.`,
      ...(!isDated && { hint: COUNTED_ANEW }),
      actions: [{ label: 'Use them all', options: { latest: available } }],
    },
  ];
}
