import { checkChoice, checkOptions } from '@ra/core/internal/checks';
import type { DatasetOptions } from '../options.ts';
import { checkIsTable } from '../select-rows.ts';
import type { CellMark, DeclaredColumn } from '../source.ts';
import type { Column, Table } from '../table.ts';
import { gridRow } from '../places.ts';
import { isOmitted, marksInTable } from './marks.ts';

/** A column with its marks applied, and the marks with the values that it no longer holds. Undefined if nothing changes. */
function applyToColumn(table: Table, column: Column, keep: boolean): [Column, CellMark[]] | undefined {
  const { values: given } = column;
  const marks = marksInTable(table, column);
  if (!given) return undefined;
  const bounds = marks.filter(
    ({ row, mark, value }) => mark === 'censored' && value !== undefined && Number.isNaN(given[row]),
  );
  const omitted = keep ? [] : marks.filter(({ mark }) => isOmitted(mark));
  if (bounds.length + omitted.length === 0) return undefined;
  const values = given.slice();
  for (const { row, value = NaN } of bounds) values[row] = value;
  for (const { row } of omitted) values[row] = NaN;
  return [
    { ...column, values },
    marks.map((cell) => ({
      ...cell,
      row: gridRow(table.source, cell.row),
      value: cell.value ?? given[cell.row],
    })),
  ];
}

function apply(table: Table, keep: boolean): Table {
  const { columns, source } = table;
  const applied = columns.map((column, i) =>
    source.declared[i]?.marks?.length ? applyToColumn(table, column, keep) : undefined,
  );
  const wide = table.wide && apply(table.wide, keep);
  if (applied.every((change) => !change) && wide === table.wide) return table;
  const declared = source.declared.map((said, i): DeclaredColumn | undefined =>
    applied[i] ? { ...said, marks: applied[i][1] } : said,
  );
  return {
    ...table,
    columns: columns.map((column, i) => applied[i]?.[0] ?? column),
    ...(wide && { wide }),
    source: { ...source, declared },
  };
}

/** A batch asks once for each column and group of a table. */
const known = {
  omit: /* @__PURE__ */ new WeakMap<Table, Table>(),
  keep: /* @__PURE__ */ new WeakMap<Table, Table>(),
};

/**
 * The table as a dataset has it: NaN for each value that its file marks as historic or rejected, unless `marked`
 * is `'keep'`, and each censored value at its bound. Gives the table itself if that changes nothing.
 *
 * @example toSeries(applyMarks(await readTable('date,flow\n2021-02-25,>500\n2021-02-26,120'))).values // 500, 120
 */
export function applyMarks(table: Table, options: Pick<DatasetOptions, 'marked'> = {}): Table {
  checkIsTable(table);
  checkOptions(options, ['marked']);
  const marked = checkChoice('marked', options.marked ?? 'omit', ['omit', 'keep']);
  const applied = known[marked].get(table) ?? apply(table, marked === 'keep');
  known[marked].set(table, applied);
  return applied;
}
