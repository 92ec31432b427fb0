import type { Finding, NamedSeries } from '@ra/core';
import { formatInteger, type Dataset } from '@ra/core/plugin';

/** The `impact` of a fault that leaves nothing of the answer. */
export const RUINOUS = 10;

/** Says so if `period` was found without dates, and was not `asked` for. */
export function guessedSeasonFindings(
  { time }: NamedSeries,
  period: number,
  asked: number | undefined,
): Finding[] {
  if (time || asked || period === 1) return [];
  return [
    {
      code: 'season-guessed',
      severity: 'info',
      message: `The data has no dates. Of the usual lengths of a season, ${period} steps fits it best.`,
      actions: [{ label: 'Use no season', options: { period: 1 } }],
    },
  ];
}

/** A sample that was sorted by size looks like a smooth trend. So does real growth, so this only warns. */
export function sortedFindings({ original: { name, values, time } }: Dataset): Finding[] {
  if (time) return [];
  const observed = values.filter(Number.isFinite);
  const never = (sign: number): boolean => !observed.some((value, i) => sign * (value - observed[i - 1]) > 0);
  const absent = never(-1) ? 'fall' : never(1) ? 'rise' : undefined;
  if (!absent) return [];
  return [
    {
      code: 'sorted-values',
      severity: 'warning',
      message: `The values of "${name}" have no dates and never ${absent}. If they were sorted by size, their order says nothing about time, and these results mean nothing.`,
      hint: 'Put the rows in the order in which they happened, or add their dates.',
    },
  ];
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
