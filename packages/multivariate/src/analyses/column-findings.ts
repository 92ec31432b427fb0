import type { Finding, NamedSeries } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { formatInteger, formatNumber, type Dataset } from '@ra/core/plugin';

/** Says how many rows were lost in aligning `given` to `kept` rows, and which column lost the most. */
export function droppedRowFindings(given: readonly NamedSeries[], kept: number): Finding[] {
  const observed = new Uint8Array(given[0].values.length);
  const counts = given.map(({ values }) => {
    let count = 0;
    for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count += observed[i] = 1;
    return count;
  });
  const rows = observed.reduce((sum, flag) => sum + flag, 0);
  if (rows === kept) return [];
  const fewest = counts.indexOf(Math.min(...counts));
  const { name } = given[fewest];
  const others = given.map((column) => column.name).filter((other) => other !== name);
  const many = kept < 0.8 * rows;
  return [
    {
      code: 'incomplete-rows',
      severity: many ? 'warning' : 'info',
      message: `${formatInteger(rows - kept)} of ${formatInteger(rows)} rows ${rows - kept === 1 ? 'is' : 'are'} left out, because not every series has a value there. ${show(name)} lacks the most: ${formatInteger(rows - counts[fewest])}.`,
      ...(many &&
        others.length > 1 && { actions: [{ label: `Leave out ${name}`, options: { columns: others } }] }),
    },
  ];
}

/** More rows than any market closes for. */
const LONG_GAP = 10;

/** Changes are taken between complete rows, so a long hole in one column makes one large change in them all. */
export function longGapFindings(given: readonly NamedSeries[]): Finding[] {
  const { values, lines } = given[0];
  let [previous, skipped, steps, spanned] = [-1, 0, 0, 0];
  let longest = { skipped: 0, from: 0, to: 0 };
  for (let i = 0; i < values.length; i++) {
    let present = 0;
    for (const column of given) if (!Number.isNaN(column.values[i])) present++;
    if (present < given.length) {
      if (present > 0) skipped++;
      continue;
    }
    if (previous >= 0) {
      steps++;
      spanned += skipped + 1;
      if (skipped > longest.skipped) longest = { skipped, from: previous, to: i };
    }
    previous = i;
    skipped = 0;
  }
  // Beside a weekly or monthly column every step skips rows, and all are alike.
  if (longest.skipped < Math.max(LONG_GAP, (3 * spanned) / steps) || steps === 0) return [];
  const holes = given.map(
    ({ values }) => values.subarray(longest.from, longest.to).filter(Number.isNaN).length,
  );
  const { name } = given[holes.indexOf(Math.max(...holes))];
  return [
    {
      code: 'long-gap',
      severity: 'warning',
      message: `A gap in ${show(name)} leaves out ${formatInteger(longest.skipped)} rows running, so the move of every series across it counts as a single step${lines ? `, on line ${lines[longest.to]}` : ''}. That can overstate the extremes.`,
      hint: 'Fill the gap, start the data after it, or leave the column out.',
      ...(lines && { place: { line: lines[longest.to] } }),
    },
  ];
}

/**
 * Warns of what looks like a split or a slip in log-returns of either sign, where 1 is `whole`. Reading a file
 * checks only the column that it studies, and these are the others.
 */
export function jumpFindings(dataset: Dataset, returns: readonly NamedSeries[], whole: number): Finding[] {
  return returns
    .filter(({ name, values }) => name !== dataset.summary.column && values.length > 0)
    .flatMap(({ name, values, lines }): Finding[] => {
      let largest = 0;
      for (let t = 1; t < values.length; t++)
        if (Math.abs(values[t]) > Math.abs(values[largest])) largest = t;
      const size = Math.abs(values[largest]) / whole;
      const sizes = values.subarray(-2000).map(Math.abs);
      // A split of three for two is 0.405.
      if (size < 0.38 || size < (8 * orderStatistic(sizes, Math.floor(0.9 * sizes.length))) / whole)
        return [];
      return [
        {
          code: 'possible-split',
          severity: 'warning',
          message: `The price of ${show(name)} changes by a factor of ${formatNumber(Math.exp(size))} in one step${lines ? `, on line ${lines[largest]}` : ''}.`,
          hint: 'If that is a split or a slip and not a real move, use adjusted prices or correct it.',
          ...(lines && { place: { line: lines[largest] } }),
        },
      ];
    })
    .slice(0, 5);
}
