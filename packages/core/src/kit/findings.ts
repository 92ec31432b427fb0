import type { RunContext } from '../plugin/contract.ts';
import type { Action, Finding } from '../problems/finding.ts';
import { formatCell } from '../report/format.ts';

/** A p-value in a sentence: "p = 0.031" or "p < 0.0001". */
export function formatPValue(pValue: number): string {
  const text = formatCell(pValue, { format: 'p-value' });
  return text.startsWith('<') ? `p ${text}` : `p = ${text}`;
}

/** A button that opens another package's analysis, if the host has it. */
export function switchTo(
  { registry }: Pick<RunContext, 'registry'>,
  analysis: string,
  label: string,
): { actions?: Action[] } {
  return registry.analyses.some(({ id }) => id === analysis) ? { actions: [{ label, analysis }] } : {};
}

/** The first finding of each code, so that one that concerns several figures is said once. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return findings.filter((finding, i) => findings.findIndex(({ code }) => code === finding.code) === i);
}
