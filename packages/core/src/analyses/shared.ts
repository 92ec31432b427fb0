import type { RunContext } from '../plugin/contract.ts';
import type { DataSummary } from '../plugin/dataset.ts';
import type { OptionSpec } from '../plugin/options.ts';
import type { Action } from '../problems/finding.ts';

export const confidenceOption: OptionSpec = {
  type: 'number',
  label: 'Confidence',
  help: 'The coverage of every interval and band.',
  default: 0.95,
  min: 0,
  max: 1,
  exclusive: true,
  advanced: true,
};

/** A button that opens another package's analysis, if the host has it. */
export function switchTo({ registry }: RunContext, analysis: string, label: string): { actions?: Action[] } {
  return registry.analyses.some(({ id }) => id === analysis) ? { actions: [{ label, analysis }] } : {};
}

/** 1 - `level`, without the rounding error that would show in a label or in code. */
export function complement(level: number): number {
  return Number((1 - level).toFixed(15));
}

export const holdsLosses = ({ kind }: DataSummary): boolean => kind !== 'measurements' && kind !== 'maxima';
