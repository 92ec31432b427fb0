import type { Action, Tail } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { orderStatistic } from '@ra/core/internal/numerics';
import { longGaps } from '@ra/core/internal/series';
import { formatInteger, formatNumber, type DataKind } from '@ra/core/plugin';
import { cellText, gridPlace, gridRow } from '../places.ts';
import type { Table, TableFinding } from '../table.ts';
import { probe } from '../time/numeric.ts';
import type { Collector } from './collector.ts';

type Report = (
  code: string,
  row: number,
  make: (text: string) => Pick<TableFinding, 'message' | 'hint' | 'actions'> & Partial<TableFinding>,
  severity?: 'info' | 'warning',
) => void;

/** What a column is taken for, and the bad end of its own values. */
export interface Meaning {
  readonly kind: DataKind;
  readonly tail: Tail;
}

const AS_MEASUREMENTS: Action = {
  label: 'Study as measurements',
  dataOptions: { kind: 'measurements' },
};

const SPLITS = [1.5, 2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50];

const median = (values: number[]): number => orderStatistic(values, values.length >> 1);

/** Runs of one value that are too long to be chance, given how often this column repeats itself elsewhere. */
function reportStaleRuns(values: Float64Array, { kind, tail }: Meaning, name: string, report: Report): void {
  // Dry days and days without a claim are zeros, and rightly so.
  const counts = (value: number): boolean => value !== 0 || kind === 'returns';
  const runs: [start: number, length: number][] = [];
  let [repeats, total] = [0, 0];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && values[end] === values[start]) end++;
    if (!counts(values[start]) || Number.isNaN(values[start])) continue;
    total++;
    if (end - start > 1) repeats++;
    if (end - start >= 5) runs.push([start, end - start]);
  }
  const chance = (repeats + 1) / (total + 2);
  if (chance > 0.25) return;
  const stale = runs.filter(([, length]) => total * chance ** (length - 1) <= 0.001);
  if (stale.length === 0) return;
  // A gauge repeats itself in a dry spell or under ice. A few such runs, far from the bad end, move no answer.
  const few = stale.reduce((sum, [, length]) => sum + length, 0) < 0.05 * values.length;
  const sorted = Float64Array.from(probe(values)).sort();
  const edge = sorted[Math.floor((tail === 'upper' ? 0.75 : 0.25) * sorted.length)];
  for (const [start, length] of stale) {
    const mild =
      kind === 'measurements' && (tail === 'upper' ? values[start] <= edge : values[start] >= edge);
    const harmless = mild && few && length <= 90;
    report(
      'stale-run',
      start,
      (text) => ({
        message: `${show(name)} stays at ${text} for ${formatInteger(length)} rows.`,
        hint: 'A value that was carried forward hides risk. If these were not observed, make them missing.',
        ...(mild && { impact: 0 }),
      }),
      harmless ? 'info' : 'warning',
    );
  }
}

/** The logarithm of a usual move, from one value to the next. */
function usualMove(values: Float64Array): number {
  const moves: number[] = [];
  for (let i = 1; i < values.length; i += Math.ceil(values.length / 1000)) {
    const move = Math.abs(Math.log(values[i] / values[i - 1]));
    if (move > 0 && move < Infinity) moves.push(move);
  }
  return moves.length >= 5 ? median(moves) : Infinity;
}

function reachesZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] <= 0) return true;
  return false;
}

/** In a column that moves by small steps, a step by a round factor: a split, or a slip of the decimal mark. */
function reportJumps(values: Float64Array, prices: boolean, name: string, report: Report): void {
  const usual = usualMove(values);
  // What can reach 0, as a temperature can, changes tenfold there with the smallest step.
  if (usual > 0.1 || (!prices && reachesZero(values))) return;
  const slack = Math.min(0.25, Math.max(0.02, 4 * usual));
  const least = prices ? Math.max(1.45, Math.exp(12 * usual)) : 7;
  let previous = NaN;
  let lastJump = { row: -2, ratio: 1 };
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] > 0)) continue;
    const [before, ratio] = [previous, values[i] / previous];
    previous = values[i];
    if (!(ratio > least || ratio < 1 / least)) continue;
    const size = Math.max(ratio, 1 / ratio);
    const near = (factor: number): boolean => Math.abs(Math.log(size / factor)) <= slack;
    const undoes = lastJump.row === i - 1 && Math.abs(Math.log(ratio * lastJump.ratio)) <= 2 * slack;
    lastJump = { row: i, ratio };
    const power = 10 ** Math.max(1, Math.round(Math.log10(size)));
    const lasts = !(Math.abs(Math.log(values[i + 1] / before)) <= 2 * slack);
    const split =
      prices && lasts
        ? SPLITS.find((factor) => Math.abs(Math.log(size / factor)) <= Math.min(slack, 0.08))
        : undefined;
    // A river can rise tenfold in a day and then recede slowly; a slip in one cell is undone at once.
    const slip = near(power) && (prices || !lasts || (power >= 100 && usual < 0.05));
    if (undoes || !(split ?? slip)) continue;
    const move = (text: string): string =>
      `${show(name)} ${ratio > 1 ? 'rises' : 'falls'} from ${formatNumber(before, 5)} to ${text}`;
    if (split) {
      const terms = split === 1.5 ? ['3', '2'] : [String(split), '1'];
      report('possible-split', i, (text) => ({
        message: `${move(text)}, as in a ${(ratio < 1 ? terms : terms.toReversed()).join('-for-')} split.`,
        hint: 'A split is no gain or loss. Use adjusted prices.',
      }));
    } else {
      report('possible-unit-error', i, (text) => ({
        message: `${move(text)}, a factor of about ${formatInteger(power)}.`,
        hint: 'Check for a change of unit or a misplaced decimal mark.',
      }));
    }
  }
}

/** A value that is far beyond all the others, in a column whose tail is otherwise light. */
function reportStray(values: Float64Array, name: string, report: Report): void {
  let [largest, second, row] = [0, 0, -1];
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > largest) [largest, second, row] = [size, largest, i];
    else if (size > second) second = size;
  }
  const sizes = probe(values).map(Math.abs).filter(Boolean);
  // The heavier the tail, the further out a real value can be.
  if (sizes.length < 10 || largest < second * Math.min(200, Math.max(6, (2 * second) / median(sizes))))
    return;
  report('possible-unit-error', row, (text) => ({
    message: `${text} in ${show(name)} is ${formatNumber(largest / second, 2)} times the size of any other value.`,
    hint: 'Check for another unit or a misplaced decimal mark. It was kept.',
  }));
}

/** Reports values that were read but look wrong. `ordered` is whether one row follows on from the last. */
export function reportValues(
  table: Table,
  index: number,
  meaning: Meaning,
  ordered: boolean,
  collector: Collector,
): void {
  const { source, time } = table;
  const { kind } = meaning;
  const { name, values } = table.columns[index];
  if (!values) return;
  const reported = new Set<number>();
  const report: Report = (code, row, make, severity = 'warning') => {
    if (reported.has(row)) return;
    if (reported.size < 1000) reported.add(row);
    const inGrid = gridRow(source, row);
    collector.add(
      code,
      name,
      () => ({
        severity,
        ...make(cellText(source, inGrid, index)),
        place: gridPlace(source, inGrid, index),
      }),
      severity,
    );
  };
  if (kind === 'prices') {
    for (let row = 0; row < values.length; row++) {
      if (!(values[row] <= 0)) continue;
      report('nonpositive-price', row, (text) => ({
        severity: 'error',
        message: `The price ${text} in ${show(name)} is not above 0, so it has no return.`,
        hint: 'Correct it, list it among the missing codes, or set the kind of data to measurements.',
        actions: [
          { label: `Treat ${text} as missing`, dataOptions: { missingCodes: String(values[row]) } },
          AS_MEASUREMENTS,
        ],
      }));
    }
  }
  // A rate may be held at one level for months.
  if (ordered && kind !== 'losses' && kind !== 'rates') reportStaleRuns(values, meaning, name, report);
  let gaps: Set<number> | undefined;
  if (ordered && (kind === 'prices' || kind === 'measurements' || kind === 'maxima'))
    reportJumps(values, kind === 'prices', name, (code, row, make) => {
      // Anything can happen to a price over a long gap.
      gaps ??= new Set(kind === 'prices' ? longGaps({ values, time }).map(({ after }) => after) : []);
      if (!gaps.has(row)) report(code, row, make);
    });
  if (kind !== 'prices') reportStray(values, name, report);
}
