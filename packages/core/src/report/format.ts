import type { Estimate } from '../results.ts';
import type { Answer, Cell, Report, TableColumn } from './report.ts';

const magnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** `value` rounded to `digits` significant digits, in the same form on every machine: "1,230", "0.497". */
export function formatNumber(value: number, digits: number = 3): string {
  if (Number.isNaN(value)) return 'n/a';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  if (value === 0) return '0';
  const rounded = Number(value.toPrecision(digits));
  const power = magnitude(rounded);
  if (power < -4 || power > 14) return value.toExponential(digits - 1).replace('e+', 'e');
  return groupThousands(rounded.toFixed(Math.max(0, digits - 1 - power)));
}

function groupThousands(text: string): string {
  if (!/\d{4}/.test(text)) return text;
  return text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** A whole number in full: "2,167". */
export function formatInteger(value: number): string {
  return Math.abs(value) < 1e15 ? groupThousands(String(Math.round(value))) : formatNumber(value);
}

/** A fraction as a percentage without idle zeros: 0.995 is "99.5%". By default a level is shown in full. */
export function formatPercent(fraction: number, digits: number = 12): string {
  if (!Number.isFinite(fraction)) return formatNumber(fraction);
  const percent = Number((100 * fraction).toPrecision(digits));
  // Rounding must not turn a near certainty into a certain one.
  return percent === 100 && fraction < 1 - 1e-12 ? formatPercent(fraction, digits + 1) : `${percent}%`;
}

/** "1980-01-03", with the clock time only if it is not midnight. */
export function formatDate(time: number): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return 'n/a';
  return date
    .toISOString()
    .replace(/(T00:00)?(:00)?\.\d+Z$/, '')
    .replace('T', ' ');
}

/** Puts the unit after a formatted number: "106 mm", "2.5%". */
export function withUnit(text: string, unit: string | undefined): string {
  return !unit ? text : unit === '%' ? `${text}%` : `${text} ${unit}`;
}

/** The three numbers as text: three significant digits, or as many more as tell the ends apart. */
export function formatEstimate({ estimate, lower, upper }: Estimate): Record<keyof Estimate, string> {
  const width = upper - lower;
  const format = (value: number): string => {
    const needed = width > 0 && Number.isFinite(width) ? magnitude(value) - magnitude(width) + 2 : 3;
    return formatNumber(value, needed > 3 ? Math.min(needed, 15) : 3);
  };
  return { estimate: format(estimate), lower: format(lower), upper: format(upper) };
}

/** An estimate in words: "106 mm (95% interval 80.9 to 185)". */
export function describeEstimate(value: Estimate, confidence: number, unit?: string): string {
  const { estimate, lower, upper } = formatEstimate(value);
  const figure = withUnit(estimate, unit);
  const name = `${formatPercent(confidence)} interval`;
  if (Number.isNaN(value.lower) || Number.isNaN(value.upper)) return `${figure} (no interval is available)`;
  if (value.lower === value.upper) return `${figure} (both ends of the ${name} are at ${lower})`;
  if (value.upper === Infinity && value.lower === -Infinity) return `${figure} (${name} unbounded)`;
  if (value.upper === Infinity) return `${figure} (${name} from ${lower}, with no upper limit)`;
  if (value.lower === -Infinity) return `${figure} (${name} up to ${upper}, with no lower limit)`;
  return `${figure} (${name} ${lower} to ${upper})`;
}

/** An answer's figure without its unit, as every host shows it; undefined if the answer is only words. */
export function formatAnswer({ estimate, lower = NaN, upper = NaN, display }: Answer): string | undefined {
  if (estimate === undefined || display !== undefined) return display;
  if (Number.isInteger(estimate) && Number.isNaN(lower) && Math.abs(estimate) < 1e4)
    return formatInteger(estimate);
  // A chance just under 1 must not read as a certainty.
  const nines = estimate > 0.99 && estimate < 1 ? Math.min(15, 1 - magnitude(1 - estimate)) : 0;
  return nines > 3 ? formatNumber(estimate, nines) : formatEstimate({ estimate, lower, upper }).estimate;
}

/** A table's cell as every host shows it. */
export function formatCell(
  cell: Cell | undefined,
  { format, digits = 4 }: Omit<TableColumn, 'id' | 'label'>,
): string {
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (format === 'integer') return formatInteger(cell);
  if (format === 'percent') return formatPercent(cell, digits);
  if (format === 'date') return formatDate(cell);
  if (format === 'p-value') return cell < 1e-4 ? '< 0.0001' : formatNumber(cell, 2);
  return formatNumber(cell, digits);
}

/** The columns that a report is about, for its heading: "DAX", "DAX, SMI and CAC", or "AXP, BA, C and 7 more". */
export function formatColumns({ data, columns = [data.column] }: Pick<Report, 'data' | 'columns'>): string {
  const shown =
    columns.length > 5 ? [...columns.slice(0, 3), `${formatInteger(columns.length - 3)} more`] : columns;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
