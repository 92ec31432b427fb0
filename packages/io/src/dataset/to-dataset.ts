import type { LossOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { samplingOf } from '@ra/core/internal/series';
import { literal, type Dataset, type Snippet } from '@ra/core/plugin';
import { checkColumn } from '../checks/check-column.ts';
import {
  dataOptions,
  datasetSpecs,
  resolve,
  splitDataOptions,
  type DatasetOptions,
  type ReaderOptions,
  type ReadOptions,
  type SeriesOptions,
} from '../options.ts';
import { readTable } from '../read-table.ts';
import type { Input, Table } from '../table.ts';
import { checkIsTable, singleGroup, singlePeriod, tableFor } from '../select-rows.ts';
import { pickColumn, seriesOf } from '../to-series.ts';
import { inWholeUnits } from '../whole-units.ts';
import { applyMarks } from './apply-marks.ts';
import { cluesOf } from './clues.ts';
import { columnFinding } from './column-choice.ts';
import { columnsAround } from './columns.ts';
import { countValues, describe } from './describe.ts';
import { guessKind, guessTail } from './kind.ts';
import { hasOnlyTraces, isOmitted, markedValues, markFindings } from './marks.ts';
import { cumulativeFindings, historicFindings } from './meaning-findings.ts';
import { toLosses } from './to-losses.ts';
import { traitsOf } from './traits.ts';

const SEVERITIES = ['error', 'warning', 'info'];

/** A function of this package that is called on a table, with its options. */
type Step = readonly [name: string, options?: object];

function snippet(
  table: Table,
  preparation: readonly Step[],
  seriesOptions: SeriesOptions,
  lossOptions: LossOptions | undefined,
): Snippet {
  const { options, selections } = table.source;
  const steps = [...preparation, ...selections.map((selection): Step => ['selectRows', selection])];
  const read = steps.reduce(
    (from, [name, given]) => `${name}(${from}${given ? `, ${literal(given)}` : ''})`,
    `await readTable(await readFile(${literal(table.fileName)}), ${literal(options)})`,
  );
  const original = `toSeries(table, ${literal(seriesOptions)})`;
  return {
    imports: {
      'node:fs/promises': ['readFile'],
      '@ra/io': ['readTable', 'toSeries', ...new Set(steps.map(([name]) => name))],
      ...(lossOptions && { '@ra/core': ['losses'] }),
    },
    lines: [
      `const table = ${read};`,
      `const series = ${lossOptions ? `losses(${original}, ${literal(lossOptions)})` : original};`,
    ],
  };
}

/** The table in whole units and with its marks applied, and those steps of the two that changed it. */
function prepare(table: Table, { column, unit, marked }: DatasetOptions): [Table, Step[]] {
  const laidOut = tableFor(table, column);
  // A unit that the user gives with its scale, as "0.1 mm", is that of the file's own numbers.
  const scaled = /^0?\.0*1\b|tenth|hundredth/.test(unit ?? '') ? laidOut : inWholeUnits(laidOut);
  const applied = applyMarks(scaled, { marked });
  const steps: Step[] = [];
  if (scaled !== laidOut) steps.push(['inWholeUnits']);
  if (applied !== scaled) steps.push(['applyMarks', marked && { marked }]);
  return [applied, steps];
}

/**
 * One column of a table, ready for an analysis. It works out what the values are and which end is bad, turns
 * prices, returns and profit and loss into losses, and gathers the findings that bear on the column.
 *
 * @example toDataset(table, { column: 'DAX' }).summary.description // "1,860 prices in DAX, with risk measured as losses…"
 */
export function toDataset(table: Table, options: DatasetOptions = {}): Dataset {
  checkIsTable(table);
  const given = resolve<DatasetOptions>(datasetSpecs, options);
  const [prepared, preparation] = prepare(table, given);
  // What the data is must not change with the period that is looked at.
  const whole = singleGroup(prepared, given.group);
  const wholeColumn = pickColumn(whole, given.column);
  const part = singlePeriod(whole, given);
  const column = pickColumn(part, wholeColumn.name);
  const original = seriesOf(part, column, given);
  const clues = cluesOf(whole, wholeColumn, given.unit);
  const { value: kind, finding: ofKind } = given.kind
    ? { value: given.kind }
    : guessKind(whole, wholeColumn, clues);
  // Columns that only may be prices, and go on at weekends, are as likely a station's instruments as a market's assets.
  const isOpen = ofKind?.severity === 'warning' && traitsOf(whole, clues).continuous;
  const ofColumn = given.column === undefined ? columnFinding(whole, isOpen ? undefined : kind) : undefined;
  const { value: tail, finding: ofTail } = given.tail ? { value: given.tail } : guessTail(kind, clues);

  const keep = given.marked === 'keep';
  const marked = markedValues(part, column, keep);
  // Values that are kept are in the series, and an analysis must not count them a second time.
  const marks = marked.filter(({ mark }) => !(keep && isOmitted(mark)));
  const omitted = new Set(marks.filter(({ mark }) => isOmitted(mark)).map(({ line }) => line));
  const { findings, rows } = checkColumn(part, column, { kind, tail }, original.record, omitted);
  const { series, findings: assumed, ...conversion } = toLosses(original, kind, tail, clues, given);
  findings.unshift(...[ofColumn, ofKind, ofTail].flatMap((finding) => finding ?? []));
  const traces = tail === 'upper' && hasOnlyTraces(part, column);
  findings.push(
    ...assumed,
    ...cumulativeFindings(clues, kind),
    ...(kind === 'maxima' && !keep ? historicFindings(original, tail) : []),
    ...markFindings(column.name, marked, {
      keep,
      traces,
      yearly: kind === 'maxima',
      claims: kind === 'losses',
    }),
  );
  const count = countValues(series.values);
  // A whole column without repeated times was observed just as its rows were.
  const isEveryRow = series === original && count === part.rowCount && series.time?.[0] !== series.time?.[1];
  const sampling = isEveryRow ? rows : series.time && samplingOf(series);
  return {
    summary: {
      fileName: table.fileName,
      column: column.name,
      kind,
      tail,
      count,
      description: describe(part, original, { kind, tail, omitted: omitted.size }, rows),
    },
    series,
    tail: conversion.lossOptions ? 'upper' : tail,
    original,
    columns: columnsAround(part, column, original, given.record),
    ...(sampling && { sampling }),
    ...conversion,
    ...(marks.length > 0 && { marks }),
    findings: findings.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    code: snippet(
      part,
      preparation,
      { column: column.name, unit: given.unit, record: given.record },
      conversion.lossOptions,
    ),
  };
}

/**
 * From a file to a dataset in one call. It takes `fileName` and any of `dataOptions`, also as text that a
 * person has typed.
 *
 * @example await readDataset(bytes, { fileName: 'prices.csv', column: 'Close', dateOrder: 'day-first' })
 */
export async function readDataset(
  input: Input,
  options: ReadOptions & ReaderOptions & DatasetOptions = {},
): Promise<Dataset> {
  checkOptions(options, ['fileName', 'readers', ...Object.keys(dataOptions)]);
  const { fileName, readers, ...values } = options;
  const { read, select } = splitDataOptions(values);
  return toDataset(await readTable(input, { fileName, readers, ...read }), select);
}
