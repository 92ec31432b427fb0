import type { Action } from '@ra/core';
import {
  suitability,
  summaryAnalysis,
  type Analysis,
  type OptionSpec,
  type OptionValues,
  type Registry,
} from '@ra/core/plugin';
import { toDataset, type Table } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { REDEFINING } from './redefining.ts';
import { wideColumnFor } from './wide-column.ts';

/** An analysis, with its options and those for reading the file. */
export interface Run {
  readonly analysis: Analysis;
  readonly options: OptionValues;
  readonly dataOptions: OptionValues;
}

/** A number that has neither a default nor a bound, such as a threshold, is on the scale of the data. */
const isOnDataScale = (spec: OptionSpec): boolean =>
  (spec.type === 'number' || spec.type === 'numbers') &&
  [spec.default, spec.min, spec.max].every((given) => given === undefined);

/** Whether the run is known to be refused. Where that cannot be told from this table, the run itself will tell. */
function isUnsuited(table: Table, { analysis, options, dataOptions }: Run): boolean {
  try {
    const { select } = splitDataOptions(dataOptions);
    const column = select.column ?? wideColumnFor(table, analysis, options);
    const entries = Object.entries(options).filter(([key]) => analysis.options[key].type !== 'file');
    return !suitability(analysis, toDataset(table, { ...select, column }), Object.fromEntries(entries)).suits;
  } catch {
    return false;
  }
}

/**
 * The run that takes an action, or nothing if its analysis is not installed. An action that changes what the numbers
 * are drops the options on their old scale. Given the table, it leads to the summary if the analysis no longer suits.
 */
export function runAfter(action: Action, current: Run, registry: Registry, table?: Table): Run | undefined {
  const analysis = registry.analyses.find(({ id }) => id === (action.analysis ?? current.analysis.id));
  if (!analysis) return undefined;
  const changes = action.dataOptions ?? {};
  const redefines = REDEFINING.some((name) => name in changes);
  const kept = Object.entries(analysis.id === current.analysis.id ? current.options : {}).filter(
    ([key]) => !redefines || analysis.joint || !isOnDataScale(analysis.options[key]),
  );
  const dataOptions = { ...current.dataOptions, ...changes };
  const next = { analysis, options: { ...Object.fromEntries(kept), ...action.options }, dataOptions };
  const staysOnTable = Object.keys(splitDataOptions(changes).read).length === 0;
  const mayLeave = redefines && staysOnTable && !action.analysis && analysis.id !== summaryAnalysis.id;
  return mayLeave && table && isUnsuited(table, next)
    ? { analysis: summaryAnalysis, options: {}, dataOptions }
    : next;
}
