import type { Action, Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatInteger, formatNumber, type Dataset } from '@ra/core/plugin';
import type { ColumnChecks } from './checks.ts';

/** What the values of `datasetLosses` are, for a sentence. */
export function describeLosses({ summary: { kind, tail } }: Dataset): string {
  if (kind === 'prices') return 'losses in percent';
  if (kind === 'returns' || kind === 'profit-and-loss' || kind === 'losses') return 'losses';
  return tail === 'upper' ? 'values' : 'values with their sign changed';
}

/** A button that leaves one column out, where two others remain. */
export function leaveOut(name: string, names: readonly string[]): { actions?: Action[] } {
  const columns = names.filter((other) => other !== name);
  return columns.length > 1 ? { actions: [{ label: `Leave out ${name}`, options: { columns } }] } : {};
}

const onLine = (line: number | undefined): string => (line === undefined ? '' : `, on line ${line}`);

/** What is said of the columns. `canLeaveOut` is whether the option `columns` decides which are studied. */
export function columnFindings(
  { summary }: Dataset,
  { names, incomplete, gap, jumps }: ColumnChecks,
  canLeaveOut: boolean = true,
): Finding[] {
  const findings: Finding[] = [];
  if (gap) {
    findings.push({
      code: 'long-gap',
      severity: 'warning',
      message: `A gap in ${show(gap.name)} leaves out ${formatInteger(gap.rows)} rows running, so the move of every series across it counts as a single step${onLine(gap.line)}. That can overstate the extremes.`,
      hint: 'Fill the gap, start the data after it, or leave the column out.',
      ...(gap.line && { place: { line: gap.line } }),
    });
  }
  // Reading the file has checked the dataset's own column.
  for (const { name, factor, line } of jumps.filter(({ name }) => name !== summary.column).slice(0, 5)) {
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
      ...(many && canLeaveOut && leaveOut(name, names)),
    });
  }
  return findings;
}
