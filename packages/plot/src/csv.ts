import { formatDate, type Cell, type ReportTable } from '@ra/core/plugin';

/** What a spreadsheet takes as the start of a formula, also after spaces and in full-width forms. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@\uff1d\uff0b\uff0d\uff20]/;

function field(cell: Cell | undefined): string {
  if (cell === null || cell === undefined || Number.isNaN(cell)) return '';
  if (typeof cell !== 'string') return String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // Semicolons and tabs are quoted too, as some spreadsheets split on them.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One line of CSV, with its line break. Text that a spreadsheet would run as a formula gets an apostrophe
 * before it. Numbers keep all their digits, and null and NaN are empty.
 *
 * @example rowToCsv(['=A1', -1.5, null]); // "'=A1,-1.5,\n"
 */
export function rowToCsv(cells: readonly (Cell | undefined)[]): string {
  return `${cells.map(field).join(',')}\n`;
}

/**
 * A report's table as CSV under its column labels, each row as by `rowToCsv`. Dates are ISO, and a percentage
 * is its fraction.
 *
 * @example const text = tableToCsv(report.tables[0]);
 */
export function tableToCsv({ columns, rows }: ReportTable): string {
  const lines = rows.map((row) =>
    columns.map(({ id, format }) => {
      const cell = row[id];
      return format === 'date' && typeof cell === 'number' && !Number.isNaN(cell) ? formatDate(cell) : cell;
    }),
  );
  return [columns.map(({ label }) => label), ...lines].map(rowToCsv).join('');
}
