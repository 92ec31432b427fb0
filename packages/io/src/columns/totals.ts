import { show } from '@ra/core/internal/checks';
import { Cursor } from '../cells/cursor.ts';
import { skippedRows } from '../layout/interruptions.ts';
import { isSummaryLabel } from '../layout/shape.ts';
import type { Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import type { Draft } from './draft.ts';

const LAST_ROWS = 8;

/** Each term may have been rounded when it was printed. */
const addsUp = (value: number, sum: number): boolean =>
  sum !== 0 && Math.abs(value - sum) <= 1e-5 * Math.abs(sum);

/**
 * The rows that got into the grid because they look like data, but are totals or footers: labelled ones at
 * the end, labelled ones that add up, and an unlabelled last one that is the sum of all the rest.
 */
export function findTotals(
  grid: Grid,
  drafts: readonly Draft[],
  values: Float64Array,
  time: Float64Array | undefined,
  notes: TableFinding[],
): number[] {
  const { rowCount, lines } = grid;
  const cursor = new Cursor(grid.bytes);
  const texts = drafts.filter(({ kind, index }) => kind === 'text' || index === 0).slice(0, 4);
  const cells = (row: number): string[] => texts.map(({ index }) => cursor.at(grid, row, index).text());
  const undated = (row: number): boolean => !time || Number.isNaN(time[row]);
  // A label that recurs is a category, such as a total loss.
  const rare = (label: string): boolean =>
    texts.every(({ sample }) => sample.filter((cell) => cell === label).length <= 1);
  const totals: number[] = [];
  const drop = (row: number, message: string, doubtful: boolean = false): void => {
    if (totals.push(row) <= 100) notes.push(skippedRows(lines[row], message, doubtful));
  };

  let end = rowCount;
  for (; end > Math.max(1, rowCount - LAST_ROWS) && undated(end - 1); end--) {
    const footer =
      grid.width === 1 && Number.isNaN(values[end - 1]) && /\p{L}{3}.*[\s:]/u.test(cells(end - 1)[0]);
    const label = footer
      ? cells(end - 1)[0]
      : cells(end - 1).find((cell) => isSummaryLabel(cell) && rare(cell));
    if (!label) break;
    drop(end - 1, `A line is not data and was left out: ${show(label)}.`);
  }

  let [all, since, terms, largest] = [0, 0, 0, 0];
  for (let row = 0; row < end; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (terms > 0 && (addsUp(value, since) || addsUp(value, all)) && undated(row)) {
      const label = cells(row).find(isSummaryLabel);
      if (label || (time && terms > 1) || (row === rowCount - 1 && terms >= 5 && Math.abs(value) > largest)) {
        drop(row, `A line holds the sum of those above it, ${value}, and was left out.`, !label && !time);
        since = 0;
        continue;
      }
    }
    all += value;
    since += value;
    if (value !== 0) terms++;
    largest = Math.max(largest, Math.abs(value));
  }
  if (undated(0) && addsUp(values[0], all - values[0]) && cells(0).some(isSummaryLabel)) {
    drop(0, `A line holds the sum of those below it, ${values[0]}, and was left out.`);
  }
  return totals;
}
