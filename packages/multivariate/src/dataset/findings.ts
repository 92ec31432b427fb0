import { RaError, type Action, type Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import {
  formatDate,
  formatInteger,
  formatNumber,
  isFinancialKind,
  type DataKind,
  type Dataset,
} from '@ra/core/plugin';
import type { ColumnChecks } from './checks.ts';
import type { Likeness, Stranger } from './kinds.ts';

/** What the values of `datasetLosses` are, for a sentence. */
export function describeLosses({ summary: { kind, tail } }: Dataset): string {
  if (kind === 'prices') return 'losses in percent';
  if (kind === 'rates') return `${tail === 'upper' ? 'rises' : 'falls'} in basis points`;
  if (isFinancialKind(kind) || kind === 'losses') return 'losses';
  return tail === 'upper' ? 'values' : 'values with their sign changed';
}

/** Makes the options that leave columns out; undefined where that cannot be done. */
export type Without = (names: readonly string[]) => Action['options'];

/** For an analysis whose option `columns` is `names`, and that needs two of them. */
export const withoutColumns =
  (names: readonly string[]): Without =>
  (unwanted) => {
    const columns = names.filter((name) => !unwanted.includes(name));
    return columns.length > 1 ? { columns } : undefined;
  };

/** A button that leaves columns out. */
export function leaveOut(names: readonly string[], without: Without): { actions?: Action[] } {
  const options = without(names);
  const label = `Leave out ${names.length > 3 ? `these ${names.length} columns` : names.join(', ')}`;
  return options ? { actions: [{ label, options }] } : {};
}

const LIKENESSES: Readonly<Record<Likeness, string>> = {
  volume: 'is named as a volume',
  id: 'looks like an id or a count of rows',
  rate: 'looks like a yield or another rate',
  signed: 'is often 0 or less, as a return is',
  noise: 'does not move as a price does',
  'other-scale': 'is of quite another size',
};

/** "“Volume” is named as a volume; …", for the first few. */
export function describeStrangers(strangers: readonly Stranger[]): string {
  const clauses = strangers.slice(0, 5).map(({ name, likeness }) => `${show(name)} ${LIKENESSES[likeness]}`);
  return [
    ...clauses,
    ...(strangers.length > 5 ? [`and ${strangers.length - 5} more are in doubt`] : []),
  ].join('; ');
}

/** Throws if there are any, with a button that leaves them out. */
export function refuseStrangers(strangers: readonly Stranger[], without: Without): void {
  if (strangers.length === 0) return;
  const message = `Each series must be a price, but ${describeStrangers(strangers)}.`;
  throw new RaError(
    'invalid-argument',
    message,
    leaveOut(
      strangers.map(({ name }) => name),
      without,
    ),
  );
}

/** Throws where one column's short record leaves fewer than `minimum` rows, and names it. */
export function checkCommonRows(
  { rows, kept, name, own }: ColumnChecks['incomplete'],
  minimum: number,
  without: Without,
): void {
  if (kept >= minimum || rows < minimum || kept === 0) return;
  const message = `Only ${formatInteger(kept)} of ${formatInteger(rows)} rows have a value for every series, and ${minimum} are needed. ${show(name)} has the fewest values: ${formatInteger(own)}.`;
  throw new RaError('too-few-observations', message, leaveOut([name], without));
}

const onLine = (line: number | undefined): string => (line === undefined ? '' : `, on line ${line}`);

function gapFindings(gaps: ColumnChecks['gaps']): Finding[] {
  if (gaps.length === 0) return [];
  const [{ name, line, from, to }] = gaps;
  const dates =
    from === undefined || to === undefined ? '' : ` from ${formatDate(from)} to ${formatDate(to)}`;
  const others =
    gaps.length > 1
      ? ` So ${gaps.length === 2 ? 'is that across one more gap' : `are those across ${formatInteger(gaps.length - 1)} more gaps`}.`
      : '';
  const message = `${name === undefined ? 'The data' : show(name)} has a long gap${dates}. The change of every series across it${line ? `, on line ${line},` : ''} is not one step’s, and is left out.${others}`;
  return [{ code: 'long-gap', severity: 'info', message, ...(line && { place: { line } }) }];
}

/** What is said of the columns, which were taken for prices unless `takenFor` says rates. */
export function columnFindings(
  { summary }: Dataset,
  { names, incomplete, gaps, jumps, strangers }: ColumnChecks,
  without: Without = withoutColumns(names),
  takenFor: DataKind = summary.kind,
): Finding[] {
  const findings: Finding[] = [];
  const doubted = strangers.map(({ name }) => name);
  if (strangers.length > 0) {
    const kind = takenFor === 'rates' ? `a rate on the scale of ${show(summary.column)}` : 'a price';
    findings.push({
      code: 'mixed-kinds',
      severity: 'warning',
      message: `Each series is taken for ${kind}, but ${describeStrangers(strangers)}.`,
      hint: 'A column of another kind makes the answers wrong.',
      ...leaveOut(doubted, without),
    });
  }
  findings.push(...gapFindings(gaps));
  // Reading the file has checked the dataset's own column.
  for (const { name, factor, line } of jumps
    .filter(({ name }) => name !== summary.column && !doubted.includes(name))
    .slice(0, 5)) {
    findings.push({
      code: 'possible-split',
      severity: 'warning',
      message: `The price of ${show(name)} changes by a factor of ${formatNumber(factor)} in one step${onLine(line)}.`,
      hint: 'If that is a split or a slip and not a real move, use adjusted prices or correct it.',
      ...(line && { place: { line } }),
    });
  }
  const { rows, kept, name, own } = incomplete;
  if (rows > kept) {
    const many = kept < 0.8 * rows;
    findings.push({
      code: 'incomplete-rows',
      severity: many ? 'warning' : 'info',
      message: `${formatInteger(rows - kept)} of ${formatInteger(rows)} rows ${rows - kept === 1 ? 'is' : 'are'} left out, because not every series has a value there. ${show(name)} lacks the most: ${formatInteger(rows - own)}.`,
      ...(many && leaveOut([name], without)),
    });
  }
  return findings;
}
