import { formatCell, type Cell, type ReportTable } from '@ra/core/plugin';
import { printable, type Pen } from './text.ts';

/** NaN is an end that is not known. */
interface Interval {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

const PARTS = ['estimate', 'lower', 'upper'] as const;

/** The length of the scale, in characters. */
const [SHORTEST, LONGEST] = [15, 41];

export const holdsIntervals = ({ columns, rows }: ReportTable): boolean =>
  rows.length > 0 && PARTS.every((part) => columns.some(({ id }) => id === part));

const numberOf = (cell: Cell | undefined): number => (typeof cell === 'number' ? cell : NaN);

/** It holds every estimate and the first interval. Another that is very long is cut, so that it squeezes none. */
function scaleOf(intervals: readonly Interval[]): [number, number] {
  const [{ lower, upper }] = intervals;
  const needed = [lower, upper, ...intervals.map(({ estimate }) => estimate)].filter(Number.isFinite);
  const all = intervals.flatMap((interval) => PARTS.map((part) => interval[part])).filter(Number.isFinite);
  const [least, most] = [Math.min(...needed), Math.max(...needed)];
  const span = most - least || Math.abs(most);
  return [Math.max(least - span, Math.min(...all)), Math.min(most + span, Math.max(...all))];
}

/** Each interval as a line of `width` characters, all on one scale. An arrow is an end beyond the scale. */
export function drawIntervals(intervals: readonly Interval[], width: number): string[] {
  const [from, to] = scaleOf(intervals);
  const place = (value: number): number =>
    Math.round((width - 1) * (to > from ? Math.min(1, Math.max(0, (value - from) / (to - from))) : 0.5));
  return intervals.map(({ estimate, lower, upper }) => {
    const line = Array<string>(width).fill(' ');
    if (lower <= upper) {
      line.fill('─', place(lower), place(upper));
      line[place(lower)] = lower < from ? '←' : '├';
      line[place(upper)] = upper > to ? '→' : '┤';
    }
    if (Number.isFinite(estimate)) line[place(estimate)] = '●';
    return line.join('');
  });
}

function padded(texts: readonly string[]): string[] {
  const width = Math.max(...texts.map(({ length }) => length));
  return texts.map((text) => text.padEnd(width));
}

/** A table of estimates of one quantity, with their intervals drawn. The first row stands out. */
export function printIntervals({ title, columns, rows, note }: ReportTable, pen: Pen): string[] {
  const [estimate, lower, upper] = PARTS.map((part) => columns.filter(({ id }) => id === part)[0]);
  const intervals = rows.map((row) => ({
    estimate: numberOf(row.estimate),
    lower: numberOf(row.lower),
    upper: numberOf(row.upper),
  }));
  const names = padded(rows.map((row) => printable(formatCell(row[columns[0].id], columns[0]))));
  const figures = padded(
    rows.map((row) => {
      const [middle, ...ends] = [estimate, lower, upper].map((column) => formatCell(row[column.id], column));
      return row.lower === null && row.upper === null ? middle : `${middle} (${ends.join(' to ')})`;
    }),
  );
  const beside = pen.columns - names[0].length - figures[0].length - 7;
  const isStacked = beside < SHORTEST;
  const room = isStacked ? pen.columns - figures[0].length - 7 : beside;
  const lines = drawIntervals(intervals, Math.max(SHORTEST, Math.min(LONGEST, room)));
  return [
    pen.paragraph(`${title}: ${estimate.label}`, { style: 'bold' }),
    ...lines.flatMap((line, k) => {
      const drawn = `${pen.paint(line, k === 0 ? 'cyan' : undefined)}  ${pen.paint(figures[k].trimEnd())}`;
      return isStacked ? [`  ${names[k].trimEnd()}`, `    ${drawn}`] : `  ${names[k]}  ${drawn}`;
    }),
    ...(note ? [pen.paragraph(note, { lead: '  ', style: 'dim' })] : []),
  ];
}
