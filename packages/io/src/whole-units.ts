import { show } from '@ra/core/internal/checks';
import { checkIsTable } from './select-rows.ts';
import type { DeclaredColumn } from './source.ts';
import type { Column, Table, TableFinding } from './table.ts';

/** A batch asks once for each column and group of a table. */
const converted = /* @__PURE__ */ new WeakMap<Table, Table>();

function convertColumn(column: Column, scale: DeclaredColumn['scale']): Column {
  if (!scale || !column.values) return column;
  const { name, header, role } = column;
  const values = column.values.map((value) => value / scale.divisor);
  return { name, header, ...(scale.unit && { unit: scale.unit }), role, values };
}

function convertDeclared(declared: DeclaredColumn | undefined): DeclaredColumn | undefined {
  if (!declared?.scale) return declared;
  const { scale, marks, ...rest } = declared;
  return {
    ...rest,
    unit: scale.unit,
    marks: marks?.map((mark) =>
      mark.value === undefined ? mark : { ...mark, value: mark.value / scale.divisor },
    ),
  };
}

function conversionNote({ name, unit }: Column, scale: NonNullable<DeclaredColumn['scale']>): TableFinding {
  return {
    code: 'scaled-values',
    severity: 'info',
    message: `The file gives ${show(name)} in ${unit}, so its numbers were divided by ${scale.divisor}${scale.unit ? ` to give ${scale.unit}` : ''}.`,
    column: name,
  };
}

/**
 * The table with each column that its file gives in fractions of a unit ("in 0.1 mm", "tenths of degrees") put in
 * the whole unit, as a dataset has it. Gives the table itself if there is no such column.
 *
 * @example toSeries(inWholeUnits(await readTable('date,rain (0.1 mm)\n2021-02-25,130'))).values // 13
 */
export function inWholeUnits(table: Table): Table {
  checkIsTable(table);
  const { columns, source } = table;
  if (!source.declared.some((declared) => declared?.scale)) return table;
  const known = converted.get(table);
  if (known) return known;
  const notes = columns.flatMap((column, i) => {
    const scale = source.declared[i]?.scale;
    return scale ? conversionNote(column, scale) : [];
  });
  const whole: Table = {
    ...table,
    columns: columns.map((column, i) => convertColumn(column, source.declared[i]?.scale)),
    findings: [...table.findings, ...notes],
    source: {
      ...source,
      declared: source.declared.map(convertDeclared),
      notes: [...source.notes, ...notes],
    },
    ...(table.wide && { wide: inWholeUnits(table.wide) }),
  };
  converted.set(table, whole);
  return whole;
}
