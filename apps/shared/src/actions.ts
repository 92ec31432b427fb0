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
import { REDEFINING, WITHIN_SHEET } from './redefining.ts';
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

const without = (values: OptionValues, drops: (key: string) => boolean): OptionValues =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !drops(key)));

/** Whether the run is known to be refused. Where that cannot be told from this table, the run itself will tell. */
function isUnsuited(table: Table, { analysis, options, dataOptions }: Run): boolean {
  try {
    const { select } = splitDataOptions(dataOptions);
    const column = select.column ?? wideColumnFor(table, analysis, options);
    const given = without(options, (key) => analysis.options[key].type === 'file');
    return !suitability(analysis, toDataset(table, { ...select, column }), given).suits;
  } catch {
    return false;
  }
}

/**
 * The run that takes an action. One that changes what the numbers are drops the options that were for the old ones.
 * Given the report's table, it leads to the summary unless the analysis is known to suit the new numbers. There is no
 * run if the action names an analysis that is not installed, or only opens one that does not suit.
 */
export function runAfter(action: Action, current: Run, registry: Registry, table?: Table): Run | undefined {
  const analysis = registry.analyses.find(({ id }) => id === (action.analysis ?? current.analysis.id));
  if (!analysis) return undefined;
  const changes = action.dataOptions ?? {};
  // Skipping lines leads to another table of the same file.
  const redefines = [...REDEFINING, 'skip'].some((name) => name in changes);
  const kept = without(
    analysis.id === current.analysis.id ? current.options : {},
    (key) => redefines && !analysis.joint && isOnDataScale(analysis.options[key]),
  );
  const read = without(current.dataOptions, (key) => 'sheet' in changes && WITHIN_SHEET.includes(key));
  const next = { analysis, options: { ...kept, ...action.options }, dataOptions: { ...read, ...changes } };
  if (!table || analysis.id === summaryAnalysis.id) return next;
  if (action.analysis)
    return !action.options && !action.dataOptions && isUnsuited(table, next) ? undefined : next;
  const isOtherTable = Object.keys(splitDataOptions(changes).read).length > 0;
  return redefines && (isOtherTable || isUnsuited(table, next))
    ? { ...next, analysis: summaryAnalysis, options: {} }
    : next;
}
