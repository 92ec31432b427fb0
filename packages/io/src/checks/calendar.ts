import type { RecordType } from '@ra/core';
import { DAY, samplingOf, stepName, type Sampling } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { orderOf } from '../columns/order.ts';
import { gridPlace, gridRow } from '../places.ts';
import type { Table } from '../table.ts';
import { counted } from '../wording.ts';
import type { Collector } from './collector.ts';
import { deleteRow, rowText } from './fixes.ts';

/** The longest break that weekends and holidays explain. */
const LONGEST_CLOSURE = 5.5 * DAY;

/** How the rows were observed, whatever is missing from their cells. */
function samplingOfRows(time: Float64Array, record: RecordType | undefined): Sampling | undefined {
  const sampling = samplingOf({ values: time, time, record });
  if (record || sampling?.record !== 'events') return sampling;
  // Two series that were pooled look like events, but their times are even and all equally repeated.
  const repeats = time.findIndex((value) => value !== time[0]);
  const head = time.subarray(0, 1000 * repeats);
  const opensRun = (value: number, i: number): boolean => (value !== time[i - 1]) === (i % repeats === 0);
  if (repeats < 2 || !head.every(opensRun)) return sampling;
  const distinct = head.filter((_, i) => i % repeats === 0);
  return samplingOf({ values: distinct, time: distinct });
}

function reportOrder(table: Table, time: Float64Array, column: number, collector: Collector): void {
  const { source } = table;
  const { rows } = source;
  if (!rows) return;
  let rises = 0;
  for (let i = 1; i < rows.length; i++) if (rows[i] > rows[i - 1]) rises++;
  if (rises === 0 || rises === rows.length - 1) return;
  const inFile = orderOf(rows);
  let direction = 0;
  for (let i = 1; i < inFile.length; i++) direction += Math.sign(time[inFile[i]] - time[inFile[i - 1]]);
  // Rows that are sorted by something else are not faulty one by one.
  if (Math.abs(direction) < 0.4 * inFile.length) return;
  for (let i = 1; i < inFile.length; i++) {
    const [before, after] = [time[inFile[i - 1]], time[inFile[i]]];
    if ((after - before) * direction >= 0) continue;
    // Of the two rows, the stray is the one without which the order holds.
    const stray = i > 1 && (after - time[inFile[i - 2]]) * direction >= 0 ? i - 1 : i;
    collector.add('out-of-order', undefined, () => ({
      severity: 'warning',
      message: `${formatDate(time[inFile[stray]])} is out of order beside ${formatDate(stray === i ? before : after)}. The row was moved to its date.`,
      hint: 'Check that the date is right.',
      place: gridPlace(source, rows[inFile[stray]], column),
    }));
  }
}

/**
 * Reports dates that are repeated or out of order, and gaps, but for those beside the `omitted` lines. Gives how the
 * rows were observed.
 */
export function reportCalendar(
  table: Table,
  record: RecordType | undefined,
  collector: Collector,
  omitted: ReadonlySet<number> = new Set(),
): Sampling | undefined {
  const { time, source, lines } = table;
  if (!time || !source.dates) return undefined;
  const [column] = source.dates.columns;
  reportOrder(table, time, column, collector);
  const sampling = samplingOfRows(time, record);
  if (sampling?.record !== 'regular') return sampling;
  const { step, pauses } = sampling;
  const longest = pauses ? LONGEST_CLOSURE : 1.75 * step;
  for (let i = 1; i < time.length; i++) {
    const interval = time[i] - time[i - 1];
    if (interval > 0 && interval <= longest) continue;
    const row = gridRow(source, i);
    if (interval === 0) {
      collector.add('duplicate-time', undefined, () => {
        const same = rowText(source, row) === rowText(source, gridRow(source, i - 1));
        return {
          severity: 'warning',
          message: `${same ? `The row for ${formatDate(time[i])} repeats` : `${formatDate(time[i])} is also on`} line ${lines[i - 1]}. Both rows were kept.`,
          hint: 'Remove one, keep the first or last of repeated times, or set the group column if there are several series.',
          place: gridPlace(source, row, column),
          actions: (['first', 'last'] as const).map((keep) => ({
            label: `Keep the ${keep}`,
            dataOptions: { duplicates: keep },
          })),
          ...(same && deleteRow(source, row)),
        };
      });
    } else if (!omitted.has(lines[i - 1]) && !omitted.has(lines[i])) {
      collector.add('gap', undefined, () => {
        const missed = pauses ? '' : ` (${counted(Math.round(interval / step) - 1, stepName(sampling))})`;
        return {
          severity: 'info',
          message: `There are no rows between ${formatDate(time[i - 1])} and ${formatDate(time[i])}${missed}.`,
          place: gridPlace(source, row, column),
        };
      });
    }
  }
  return sampling;
}
