import { formatCell, formatInteger, type ReportTable } from '@ra/core/plugin';
import { printable, type Pen } from './text.ts';

/** A longer table would push the answers off the screen. */
const MOST_ROWS = 12;

export function printTable({ title, columns, rows, note }: ReportTable, pen: Pen): string[] {
  const shown = rows.length > MOST_ROWS + 1 ? rows.slice(0, MOST_ROWS) : rows;
  const padded = columns.map((column) => {
    const cells = [column.label, ...shown.map((row) => formatCell(row[column.id], column))].map(printable);
    const width = Math.max(...cells.map((cell) => cell.length));
    const numeric = column.format !== 'date' && shown.some((row) => typeof row[column.id] === 'number');
    return cells.map((cell) => (numeric ? cell.padStart(width) : cell.padEnd(width)));
  });
  const line = (index: number): string => `  ${padded.map((cells) => cells[index]).join('  ')}`.trimEnd();
  const more = `… and ${formatInteger(rows.length - shown.length)} more rows, in --html and --json.`;
  return [
    pen.paint(title, 'bold'),
    pen.paint(line(0), 'dim'),
    ...shown.map((_, index) => line(index + 1)),
    ...[shown === rows ? undefined : more, note].flatMap((text) =>
      text ? pen.paragraph(text, { lead: '  ', style: 'dim' }) : [],
    ),
  ];
}
