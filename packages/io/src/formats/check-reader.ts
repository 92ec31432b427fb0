import { RaError } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal/checks';
import type { DataKind, Mark, ReadColumn, Reader, ReadResult } from '@ra/core/plugin';

const KINDS: Record<DataKind, true> = {
  prices: true,
  returns: true,
  'profit-and-loss': true,
  losses: true,
  maxima: true,
  measurements: true,
  rates: true,
};
const MARKS: Record<Mark, true> = {
  censored: true,
  historic: true,
  estimated: true,
  rejected: true,
  regulated: true,
};
const ROLES = ['measurement', 'group', 'label'];
const SEVERITIES = ['info', 'warning', 'error'];

type Demand = (holds: boolean, fault: string) => void;

const isList = (value: unknown): boolean => Array.isArray(value) || ArrayBuffer.isView(value);
const isOptionalText = (value: unknown): boolean => value === undefined || typeof value === 'string';

function allOfType(list: ArrayLike<unknown>, type: 'number' | 'string'): boolean {
  for (let i = 0; i < list.length; i++) if (typeof list[i] !== type) return false;
  return true;
}

const areNumbers = (list: ArrayLike<unknown> | undefined, count: number): boolean =>
  list === undefined || (isList(list) && list.length === count && allOfType(list, 'number'));

export function checkReaders(readers: readonly Reader[]): void {
  const isReader = (reader: Partial<Reader> | undefined): boolean =>
    typeof reader?.id === 'string' &&
    typeof reader.recognises === 'function' &&
    typeof reader.read === 'function';
  if (Array.isArray(readers) && readers.every(isReader)) return;
  throw invalidArgument('readers', readers, 'a list of readers, each with an id, recognises and read');
}

/** The error for a plug-in's reader that does not keep to the contract. */
export function faultyReader({ id }: Reader, fault: string): RaError {
  return new RaError('invalid-plugin', `The reader ${show(id)} ${fault}. Tell the author of its plug-in.`);
}

function checkColumn(column: ReadColumn, rowCount: number, demand: Demand): void {
  const { name, values, unit, description, kind, role, marks = [], spans } = column;
  const its = `a column ${show(name)}`;
  demand(values.length === rowCount, `${its} of ${values.length} rows beside one of ${rowCount}`);
  demand(
    allOfType(values, 'number') || allOfType(values, 'string'),
    `${its} that is neither all numbers (with NaN for none) nor all text`,
  );
  demand(isOptionalText(unit) && isOptionalText(description), `${its} whose unit or description is not text`);
  const oneOf = (what: string, value: string | undefined, known: readonly string[]): void =>
    demand(
      value === undefined || known.includes(value),
      `${its} with the ${what} ${show(value)}, which is none of ${known.join(', ')}`,
    );
  oneOf('kind', kind, Object.keys(KINDS));
  oneOf('role', role, ROLES);
  demand(areNumbers(spans, 2 * rowCount), `${its} whose spans are not two numbers for each row`);
  demand(Array.isArray(marks), `${its} whose marks are not a list`);
  for (const mark of marks) {
    oneOf('mark', String(mark?.mark), Object.keys(MARKS));
    demand(
      Number.isInteger(mark.row) && mark.row >= 0 && mark.row < rowCount,
      `${its} with a mark on row ${show(mark.row)}, outside 0 to ${rowCount - 1}`,
    );
    demand(isOptionalText(mark.note), `${its} with a mark whose note is not text`);
  }
}

/** Throws unless a plug-in's reader has given a table that can be studied. */
export function checkResult(reader: Reader, result: ReadResult): void {
  const demand: Demand = (holds, fault) => {
    if (!holds) throw faultyReader(reader, `gave ${fault}`);
  };
  demand(Array.isArray(result?.columns) && result.columns.length > 0, 'no list of columns');
  const { columns, time, lines, main, findings = [] } = result;
  demand(
    columns.every((column) => typeof column?.name === 'string' && isList(column.values)),
    'a column without a name or a list of values',
  );
  const names = columns.map(({ name }) => name);
  demand(new Set(names).size === names.length, 'two columns of one name');
  const rowCount = columns[0].values.length;
  for (const column of columns) checkColumn(column, rowCount, demand);
  demand(areNumbers(time, rowCount), `times that are not ${rowCount} numbers, one for each row`);
  demand(areNumbers(lines, rowCount), `lines that are not ${rowCount} numbers, one for each row`);
  demand(main === undefined || names.includes(main), `${show(main)} as its main column, which it lacks`);
  demand(
    Array.isArray(findings) &&
      findings.every(
        (finding: Partial<(typeof findings)[number]> | undefined) =>
          typeof finding?.code === 'string' &&
          typeof finding.message === 'string' &&
          SEVERITIES.includes(String(finding.severity)),
      ),
    'a finding without a code, a severity or a message',
  );
}
