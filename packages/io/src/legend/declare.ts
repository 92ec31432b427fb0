import { show } from '@ra/core/internal/checks';
import type { Draft } from '../columns/draft.ts';
import { isAncillary } from '../columns/vocabulary.ts';
import type { Remark } from '../layout/remarks.ts';
import type { CellMark, ColumnRole, Declared, DeclaredColumn, Grid } from '../source.ts';
import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';
import { meaningOf } from './flag-meaning.ts';
import { readFlagColumns, type Flag } from './flags.ts';
import { looseFraction, unitInLegend, type Legend } from './legend.ts';
import { fractionOf, scaleOf, speaksOfScale } from './stated-unit.ts';

/** All that a file says about its columns. */
export interface Statements {
  readonly legend: Legend;
  /** What its format declares, which comes before what its text says. */
  readonly declared: Declared;
  /** The flags in the cells of each column. */
  readonly flags: readonly (readonly Flag[] | undefined)[];
  readonly remarks: readonly Remark[];
}

/** An empty or a constant column is not what a title is about. */
function varies({ numbers }: Draft): boolean {
  const first = numbers?.values.find(Number.isFinite);
  return numbers?.values.some((value) => value !== first && !Number.isNaN(value)) ?? false;
}

/** A column's unit, and what it is a fraction of. */
function declareUnit(draft: Draft, said: Statements, alone: boolean, notes: TableFinding[]): DeclaredColumn {
  const { name, index, numbers } = draft;
  const given = said.declared[index]?.unit;
  const inLegend = given === undefined ? unitInLegend(said.legend, draft, alone) : undefined;
  const stated = inLegend && fractionOf(inLegend, draft.unit);
  // "rain_mm" under a legend that says "in 0.1 mm" is in tenths.
  const refines = stated !== undefined && draft.unit !== undefined && scaleOf(stated)?.unit === draft.unit;
  const unit = given ?? (refines ? stated : (draft.unit ?? stated));
  if (!unit) return {};
  const scale = said.declared[index]?.scale ? undefined : scaleOf(unit);
  const fromLegend = unit === stated && unit !== draft.unit;
  if (scale && !given && numbers?.values.some((value) => value % 1 !== 0 && !Number.isNaN(value))) {
    notes.push({
      code: 'stated-unit',
      severity: 'warning',
      message: `The file gives ${show(name)} in ${unit}, but its numbers have decimals, so they may have been converted already. They were read as they stand.`,
      hint: 'Set the unit that they are in.',
      column: name,
      ...(scale.unit && {
        actions: [{ label: `They are in ${scale.unit}`, dataOptions: { unit: scale.unit } }],
      }),
    });
    return { unit };
  }
  if (fromLegend && !scale) {
    const message = `The unit of ${show(name)}, ${show(unit)}, was taken from the text beside the table.`;
    notes.push({ code: 'stated-unit', severity: 'info', message, column: name });
  }
  return { unit, ...(scale && { scale }) };
}

/** One finding for each flag that is no mark, so that none is passed over without a word. */
function noteFlags(grid: Grid, flags: readonly Flag[], column: string | undefined): TableFinding[] {
  const byText = new Map<string, { first: Flag; count: number }>();
  for (const flag of flags) {
    if (flag.meaning?.mark) continue;
    const seen = byText.get(flag.text) ?? { first: flag, count: 0 };
    seen.count++;
    byText.set(flag.text, seen);
  }
  return [...byText.values()].slice(0, 20).map(({ first: { row, text, meaning }, count }) => {
    const subject =
      column === undefined ? counted(count, 'row') : `${counted(count, 'value')} in ${show(column)}`;
    const explained = !meaning
      ? ', which the file does not explain'
      : meaning.words === text.toLowerCase()
        ? ''
        : ` (${show(meaning.words)})`;
    const doubtful = !meaning || meaning.doubtful === true;
    return {
      code: 'flagged-value',
      severity: doubtful ? 'warning' : 'info',
      message: `${subject} ${count > 1 ? 'are' : 'is'} flagged ${show(text)}${explained}, and ${count > 1 ? 'were' : 'was'} kept.`,
      ...(doubtful && { hint: 'Empty the cells that should not be used.' }),
      place: { line: grid.lines[row] },
      ...(column !== undefined && { column }),
    };
  });
}

/** Words that add nothing to the name of their mark. */
const NAMES_MARK = /^(?:estimated|rejected|historic|regulated|censored)(?: data| values?)?$/i;

/** The marks among flags, after those that a format gave, in the order of the rows and each once. */
function toMarks(flags: readonly Flag[], given: readonly CellMark[]): CellMark[] {
  const marks = flags.flatMap(({ row, meaning, bound }): CellMark | [] =>
    meaning?.mark
      ? {
          row,
          mark: meaning.mark,
          ...(!NAMES_MARK.test(meaning.words) && { note: meaning.words }),
          ...(bound !== undefined && { value: bound }),
        }
      : [],
  );
  if (marks.length === 0) return [...given];
  return [...given, ...marks]
    .sort((a, b) => a.row - b.row || a.mark.localeCompare(b.mark))
    .filter(({ row, mark }, i, all) => row !== all[i - 1]?.row || mark !== all[i - 1].mark);
}

/** Warns of what a legend says about scaling that was not applied: to the `unscaled` columns, or to `none` at all. */
function unusedScales(legend: Legend, unscaled: readonly Draft[], none: boolean): TableFinding[] {
  const warning = (message: string, unit: string): TableFinding => ({
    code: 'stated-unit',
    severity: 'warning',
    message: `The text beside the table ${message}. They were read as they stand.`,
    hint: `Put the unit after each such column's name, as (${unit}).`,
  });
  const quoting = (words: string): TableFinding =>
    warning(`says that the numbers are scaled (${show(words)})`, '0.1 mm');
  const own = unscaled.flatMap(({ index, name }) => {
    const words = legend.descriptions[index] ?? '';
    return speaksOfScale(words) ? { ...quoting(words), column: name } : [];
  });
  const fraction = none && looseFraction(legend);
  if (fraction)
    return [...own, warning(`gives numbers in ${fraction}, but does not say of which columns`, fraction)];
  return none ? [...own, ...legend.scalings.slice(0, 1).map(quoting)] : own;
}

/** What is declared of each column, from the format, the legend, the header and the flags. */
export function declareColumns(
  grid: Grid,
  drafts: readonly Draft[],
  roles: readonly ColumnRole[],
  said: Statements,
  notes: TableFinding[],
): Declared {
  const { legend, declared } = said;
  const measured = drafts.filter(({ index, numbers }) => numbers && roles[index] === 'measurement');
  const labels = drafts.filter(({ index }) => roles[index] === 'label');
  const beside = readFlagColumns(grid, labels, measured, legend);
  const main = measured.filter(({ name }) => !isAncillary(name));
  const telling = main.length > 1 && legend.statements.length > 0 ? main.filter(varies) : main;
  const remarks = said.remarks.map((remark): Flag => ({
    ...remark,
    meaning: meaningOf(remark.text, legend.flags),
  }));
  // A word after a row is about all of it, and a letter about the value before it.
  const [onRows, onLast] = [
    remarks.filter(({ text }) => text.length > 2),
    remarks.filter(({ text }) => text.length <= 2),
  ];
  notes.push(...noteFlags(grid, onRows, undefined));

  const columns = drafts.map((draft): DeclaredColumn | undefined => {
    const { index, name, numbers } = draft;
    const description = legend.descriptions[index];
    if (!numbers || roles[index] !== 'measurement')
      return description ? { description, ...declared[index] } : declared[index];
    const flags = [
      said.flags[index] ?? [],
      beside.get(index) ?? [],
      onRows.filter(({ meaning }) => meaning?.mark),
      draft === measured.at(-1) ? onLast : [],
    ]
      .flat()
      .filter(({ row, bound }) => bound !== undefined || !Number.isNaN(numbers.values[row]));
    notes.push(...noteFlags(grid, flags, name));
    const marks = toMarks(flags, declared[index]?.marks ?? []);
    return {
      ...(description && { description }),
      ...declareUnit(draft, said, telling.length === 1 && telling[0] === draft, notes),
      ...declared[index],
      ...(marks.length > 0 && { marks }),
    };
  });
  const unscaled = measured.filter(({ index }) => !scaleOf(columns[index]?.unit ?? ''));
  notes.push(...unusedScales(legend, unscaled, unscaled.length === measured.length));
  return columns;
}
