import { RaError, type Finding } from '@ra/core';
import {
  runAnalysis,
  toJson,
  type Analysis,
  type Answer,
  type DataKind,
  type Grade,
  type OptionValues,
  type Registry,
  type Task,
} from '@ra/core/plugin';
import { dataOptions as dataSpecs, readTable, toDataset, type Table } from '@ra/io';
import { splitDataOptions } from '@ra/io/internal';
import { commandLine } from '@ra/node';
import { withAnyHeadline } from 'ra-shared/headline';
import { withReaderCode } from 'ra-shared/reader-code';
import { measurementsOf, wideColumnFor } from 'ra-shared/wide-column';
import { explained, failureOf, type Failure } from '../errors.ts';
import { readBytes } from '../files.ts';

/** One series of a file. What is unset is left to the data options, and then to the usual guess. */
export interface SeriesName {
  readonly group?: string;
  readonly column?: string;
}

/** A piece of a batch: plain JSON, which any process that has the file and the plug-ins can run. */
export interface BatchTask {
  readonly version: 1;
  readonly analysis: string;
  readonly options: OptionValues;
  readonly dataOptions: OptionValues;
  readonly file: string;
  /** The series to run. Without them, a file of one series is run, and a file of several is only listed. */
  readonly series?: readonly SeriesName[];
  /** Which columns are series: all of them, the default one, or all unless the table has groups. */
  readonly columns: 'all' | 'default' | 'all-if-wide';
  /** Asks for each report as HTML. These are the options and plug-ins as typed, for its command line. */
  readonly html?: { readonly options: OptionValues; readonly plugins: readonly string[] };
}

/** The result for one series, as a line of the .jsonl output holds it. */
export interface Row extends SeriesName {
  readonly version: 1;
  readonly analysis: string;
  readonly file: string;
  readonly status: 'ok' | 'failed';
  readonly kind?: DataKind;
  readonly count?: number;
  readonly answers: readonly Answer[];
  readonly chosen: OptionValues;
  readonly findings: readonly Finding[];
  readonly error?: Failure;
  /** Absent where there is no report, and in a row that the first release worked out. */
  readonly grade?: Grade;
}

export interface RowResult {
  /** The `Row` as JSON text, in which an unbounded value is already the string "Infinity". */
  readonly json: string;
  readonly failed: boolean;
  readonly html?: string;
}

export type BatchResult = {
  readonly version: 1;
  /** Of a file whose columns were asked for, those that are neither series nor its dates or groups. */
  readonly leftOut?: readonly string[];
} & (
  | { readonly rows: readonly RowResult[]; readonly milliseconds: number }
  | { readonly series: readonly SeriesName[] }
);

export function failedRow({ analysis, file }: BatchTask, name: SeriesName, error: unknown): RowResult {
  const empty = { answers: [], chosen: {}, findings: [] };
  const row: Row = {
    version: 1,
    analysis,
    file,
    ...name,
    status: 'failed',
    ...empty,
    error: failureOf(error),
  };
  return { json: toJson(row), failed: true };
}

/** The table that this thread read last. The series of one file come in many tasks. */
let last: { key: string; table: Table } | undefined;

async function tableOf({ file, dataOptions }: BatchTask, { readers }: Registry): Promise<Table> {
  const key = JSON.stringify([file, dataOptions]);
  if (last?.key !== key) {
    last = undefined;
    const table = await readTable(readBytes(file), {
      fileName: file,
      readers,
      ...splitDataOptions(dataOptions).read,
    });
    last = { key, table };
  }
  return last.table;
}

/** A station without a value, or a ticker called ID, is no measurement, and must not go missing unnoticed. */
function unstudiedColumns({ columns, chosen }: Table): string[] {
  const dates = String(chosen.dateColumn);
  const isDate = (name: string): boolean => `,${dates},`.includes(`,${name},`);
  return columns
    .filter(
      ({ role, name, header }) => header !== '' && (role === 'label' || (role === 'time' && !isDate(name))),
    )
    .map(({ name }) => name);
}

function seriesOf(
  table: Table,
  { dataOptions, columns }: BatchTask,
): { series: readonly SeriesName[]; leftOut?: string[] } {
  const splitsGroups = table.groups.length > 0 && dataOptions.group === undefined;
  const groups = splitsGroups ? table.groups : [dataOptions.group as string | undefined];
  // A table of years by months is one series, unless its own columns are asked for.
  const laidOut = columns === 'all' ? (table.wide ?? table) : table;
  const measurements = measurementsOf(laidOut);
  const splitsColumns = columns === 'all' || (columns === 'all-if-wide' && !splitsGroups);
  const names =
    splitsColumns && measurements.length > 0 ? measurements : [dataOptions.column as string | undefined];
  const series = groups.flatMap((group) => names.map((column) => ({ group, column })));
  const leftOut = names === measurements ? unstudiedColumns(laidOut) : [];
  return { series, ...(leftOut.length > 0 && { leftOut }) };
}

async function runSeries(
  task: BatchTask,
  analysis: Analysis,
  table: Table,
  name: SeriesName,
  registry: Registry,
): Promise<RowResult> {
  const { file, html } = task;
  const dataOptions = { ...task.dataOptions, ...name };
  const { select } = splitDataOptions(dataOptions);
  const dataset = toDataset(table, {
    ...select,
    column: select.column ?? wideColumnFor(table, analysis, task.options),
  });
  const { kind, count } = dataset.summary;
  const column = analysis.joint ? undefined : dataset.summary.column;
  const studied = html ? withReaderCode(dataset, table.format, registry, html.plugins) : dataset;
  const host = { registry, answersOnly: !html };
  const report = await runAnalysis(analysis, studied, task.options, host).catch((error: unknown) =>
    failedRow(task, { ...name, column }, explained(error, analysis)),
  );
  if ('failed' in report) return report;
  const { answers, chosen, findings } = report;
  const fatal = findings.find(({ severity }) => severity === 'error');
  const row: Row = {
    ...{ version: 1, analysis: analysis.id, file, group: name.group, column },
    ...{ status: fatal ? 'failed' : 'ok', kind, count, answers, chosen, findings },
    error: fatal && { code: fatal.code, message: fatal.message },
    grade: report.verdict?.grade,
  };
  const result = { json: toJson(row), failed: fatal !== undefined };
  if (!html) return result;
  const command = commandLine({ analysis, file, dataOptions, dataSpecs, ...html });
  const related = await withAnyHeadline(report, studied, host);
  return { ...result, html: (await import('../drawing.ts')).renderReport(related, { command }) };
}

export const batchTask: Task<BatchTask, BatchResult> = {
  id: 'ra.batch',
  async run(task, { registry }) {
    if (task.version !== 1)
      throw new RaError('invalid-argument', `A task of version ${task.version} cannot be run.`);
    const analysis = registry.analyses.find(({ id }) => id === task.analysis);
    if (!analysis)
      throw new RaError('invalid-argument', `There is no analysis ${JSON.stringify(task.analysis)}.`);
    let table: Table;
    try {
      table = await tableOf(task, registry);
    } catch (error) {
      const rows = (task.series ?? [{}]).map((name) => failedRow(task, name, explained(error)));
      return { version: 1, rows, milliseconds: 0 };
    }
    const { series, ...rest } = task.series ? { series: task.series } : seriesOf(table, task);
    if (!task.series && series.length > 1) return { version: 1, series, ...rest };

    const start = performance.now();
    const rows: RowResult[] = [];
    for (const name of series) {
      const running = runSeries(task, analysis, table, name, registry);
      rows.push(await running.catch((error: unknown) => failedRow(task, name, explained(error, analysis))));
    }
    return { version: 1, rows, milliseconds: performance.now() - start, ...rest };
  },
};
