import type { Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatDate, formatInteger, type Mark, type MarkedValue } from '@ra/core/plugin';
import type { CellMark, DeclaredColumn } from '../source.ts';
import type { Column, Table } from '../table.ts';
import { counted } from '../wording.ts';

/** What a format or a legend says about one of a table's columns. */
export const declaredOf = (table: Table, column: Column): DeclaredColumn | undefined =>
  table.source.declared[table.columns.indexOf(column)];

/** Whether a value is no part of the systematic record. */
export const isOmitted = (mark: Mark): boolean => mark === 'historic' || mark === 'rejected';

/** The marks of a column that are on the table's rows, in its order. `row` is the table's, not the grid's. */
export function marksInTable(table: Table, column: Column): readonly CellMark[] {
  const marks = declaredOf(table, column)?.marks ?? [];
  const { rows } = table.source;
  if (marks.length === 0) return marks;
  if (!rows) return marks.toSorted((a, b) => a.row - b.row);
  const byRow = marksByRow(marks);
  const found: CellMark[] = [];
  rows.forEach((inGrid, row) => byRow.get(inGrid)?.forEach((mark) => found.push({ ...mark, row })));
  return found;
}

/** A batch asks for the marks of each of thousands of groups. */
const indices = /* @__PURE__ */ new WeakMap<readonly CellMark[], Map<number, CellMark[]>>();

function marksByRow(marks: readonly CellMark[]): Map<number, CellMark[]> {
  let byRow = indices.get(marks);
  if (!byRow) {
    indices.set(marks, (byRow = new Map<number, CellMark[]>()));
    for (const mark of marks) byRow.set(mark.row, [...(byRow.get(mark.row) ?? []), mark]);
  }
  return byRow;
}

/** The marked values of a column, oldest first. A value that is left out has only the mark that left it out. */
export function markedValues(table: Table, column: Column, keep: boolean): MarkedValue[] {
  const { time, lines } = table;
  const marks = marksInTable(table, column);
  const omitted = new Map<number, CellMark>();
  for (const cell of marks)
    if (!keep && isOmitted(cell.mark) && omitted.get(cell.row)?.mark !== 'rejected')
      omitted.set(cell.row, cell);
  return marks.flatMap((cell) => {
    const { row, mark, note, value = column.values?.[row] ?? NaN } = cell;
    if (Number.isNaN(value) || (omitted.get(row) ?? cell) !== cell) return [];
    return { mark, value, line: lines[row], ...(time && { time: time[row] }), ...(note && { note }) };
  });
}

interface Treatment {
  readonly severity: Finding['severity'];
  readonly outcome: string;
  readonly hint?: string;
}

const TREATMENTS: Readonly<Record<Mark, Treatment & { readonly code: string }>> = {
  historic: {
    code: 'historic-values',
    severity: 'info',
    outcome:
      'Historic values are left out: they were noted because they were large, so they are not ordinary years.',
  },
  rejected: { code: 'rejected-values', severity: 'info', outcome: 'Rejected values are left out.' },
  estimated: {
    code: 'estimated-values',
    severity: 'info',
    outcome: 'Estimated values are studied like the others.',
  },
  censored: {
    code: 'censored-values',
    severity: 'warning',
    outcome: 'A censored value is only a bound, and is studied as if it were exact.',
    hint: 'Bounds at the bad end make the extremes look milder than they were.',
  },
  regulated: {
    code: 'regulated-values',
    severity: 'warning',
    outcome: 'Regulated values are studied like the others, though they may not follow the same law.',
    hint: 'If regulation began during the record, study the years before it and after it apart.',
  },
};

const KEPT: Treatment = {
  severity: 'warning',
  outcome: 'As asked, they are studied like the others, which can bias every answer.',
};

const REFUSED_CLAIMS: Treatment = {
  severity: 'warning',
  outcome: 'They are left out, though a claim that the insurer rejected is no faulty value.',
  hint: 'Keep them to study all that was claimed.',
};

const TRACES: Treatment = { severity: 'info', outcome: 'They are too small to measure, and count as 0.' };

/** Whether every censored value is a trace that the column holds as 0, which cannot move its high values. */
export function hasOnlyTraces(table: Table, column: Column): boolean {
  return marksInTable(table, column).every(
    ({ mark, row }) => mark !== 'censored' || column.values?.[row] === 0,
  );
}

function examples(values: readonly MarkedValue[], yearly: boolean): string {
  const shown = values.slice(0, 3).map(({ value, time, line }) => {
    const when =
      time === undefined ? `line ${line}` : formatDate(time).replace(yearly ? /-01-01$/ : /$^/, '');
    return `${Number.isInteger(value) ? formatInteger(value) : Number(value.toPrecision(7))} (${when})`;
  });
  return `${shown.join(', ')}${values.length > 3 ? ` and ${counted(values.length - 3, 'more', 'more')}` : ''}`;
}

/** One finding for each sort of mark. */
export function markFindings(
  name: string,
  marks: readonly MarkedValue[],
  { keep, traces, yearly, claims }: Readonly<Record<'keep' | 'traces' | 'yearly' | 'claims', boolean>>,
): Finding[] {
  const special: Partial<Record<Mark, Treatment>> = {
    ...(traces && { censored: TRACES }),
    ...(claims && { rejected: REFUSED_CLAIMS }),
  };
  return (Object.keys(TREATMENTS) as Mark[]).flatMap((sort) => {
    const values = marks.filter(({ mark }) => mark === sort);
    if (values.length === 0) return [];
    const { severity, outcome, hint } = keep && isOmitted(sort) ? KEPT : (special[sort] ?? TREATMENTS[sort]);
    const notes = [...new Set(values.flatMap(({ note }) => (note === sort ? [] : (note ?? []))))].slice(0, 3);
    const meaning = notes.length > 0 ? ` (${notes.join('; ')})` : '';
    const action = keep
      ? { label: 'Leave them out', dataOptions: { marked: 'omit' } }
      : { label: 'Keep them', dataOptions: { marked: 'keep' } };
    return {
      code: TREATMENTS[sort].code,
      severity,
      message: `The file marks ${counted(values.length, 'value')} of ${show(name)} as ${sort}${meaning}: ${examples(values, yearly)}. ${outcome}`,
      ...(hint && { hint }),
      place: { line: values[0].line },
      ...(isOmitted(sort) && { actions: [action] }),
    };
  });
}
