import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../workspace.ts';
import { shapeOf } from './shape.ts';

interface Listed {
  readonly id: string;
  readonly options: Readonly<Record<string, Readonly<Record<string, unknown>>>>;
}

interface Report {
  readonly answers: readonly { readonly id: string }[];
  readonly tables: readonly { readonly id: string }[];
  readonly figures: readonly { readonly id: string }[];
  readonly chosen: object;
}

/** What each analysis is run on. A new analysis must be added here. */
const RUNS: Readonly<Record<string, string>> = {
  summary: 'examples/port-pirie.csv',
  overview: 'examples/danish.csv',
  distribution: 'examples/port-pirie.csv',
  events: 'TRIALS',
  peaks: 'examples/danish.csv --threshold 10 --values 100',
  maxima: 'examples/port-pirie.csv --values 4.5',
  thresholds: 'examples/danish.csv',
  trends: 'examples/port-pirie.csv',
  serial: 'examples/air-passengers.csv',
  arima: 'examples/air-passengers.csv',
  volatility: 'examples/eu-indices.csv',
  backtest: 'examples/eu-indices.csv',
  factors: 'examples/eu-indices.csv',
  dependence: 'examples/eu-indices.csv',
  portfolio: 'examples/eu-indices.csv --positions examples/eu-positions.json',
};

function ra(words: readonly string[], expected = 0): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['apps/cli/dist/ra.js', ...words], {
    cwd: root,
    encoding: 'utf8',
    input: '',
    maxBuffer: 2 ** 28,
    env: { ...process.env, NO_COLOR: '1' },
  });
  if (status !== expected) throw new Error(`ra ${words.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

const json = <T>(words: readonly string[], expected = 0): T =>
  JSON.parse(ra([...words, '--json'], expected)) as T;

const section = (title: string, lines: readonly string[]): string =>
  `${title}\n${lines.map((line) => `  ${line}\n`).join('')}`;

function flagsOf(words: readonly string[]): string[] {
  const flags = ra([...words, '--help']).match(/(?<=^ {2})(-\w, )?--[\w-]+( <[^>]+>)?/gm);
  if (!flags) throw new Error(`ra ${words.join(' ')} --help lists no flag.`);
  return flags.sort();
}

/** The flags of every command, and each option's type, range, choices and default. Wording is free to change. */
function describeFlags(analyses: readonly Listed[]): string {
  const common = flagsOf([]);
  const commands = [['list'], ['check'], ['batch', 'overview']];
  return [
    section('ra', common),
    ...commands.map((words) => section(`ra ${words.join(' ')}`, flagsOf(words))),
    ...analyses.map(({ id, options }) => {
      const flags = flagsOf([id]);
      const specs = Object.entries(options).map(
        ([key, { label, help, advanced, ...spec }]) =>
          `${key} ${JSON.stringify(spec, Object.keys(spec).sort())}`,
      );
      return section(`ra ${id}, beside the flags of ra`, [
        ...flags.filter((flag) => !common.includes(flag)),
        ...common.filter((flag) => !flags.includes(flag)).map((flag) => `without ${flag}`),
        ...specs.sort(),
      ]);
    }),
  ].join('\n');
}

function describeOutput(analyses: readonly Listed[], folder: string): string {
  function write(name: string, lines: readonly string[]): string {
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
    return join(folder, name);
  }
  const rows = Array.from({ length: 80 }, (_, i) => `${i / 4 + 0.1},${Number((i * 37) % 80 < i)}`);
  const trials = write('trials.csv', ['load,failed', ...rows]);
  const faulty = write('faulty.csv', [
    'year,level',
    '2001,4.1',
    '2002,-999',
    '2003,oops',
    '2004,4.4',
    '2005,3.9',
  ]);
  const ambiguous = write('ambiguous.csv', [
    'date,level',
    '01/01/1950,4.1',
    '02/05/1951,4.3',
    '03/04/1952,4',
  ]);

  const runs = analyses.map(({ id }) => {
    if (!Object.hasOwn(RUNS, id))
      throw new Error(`Give the analysis "${id}" an example in ${import.meta.filename}.`);
    const words = RUNS[id].split(' ').map((word) => (word === 'TRIALS' ? trials : word));
    return { title: `ra ${id} ${RUNS[id]} --json`, report: json<Report>([id, ...words]) };
  });
  const ids = (items: readonly { readonly id: string }[]): string =>
    items
      .map(({ id }) => id)
      .sort()
      .join(', ');
  const batch = ['batch', 'maxima', 'examples/port-pirie.csv', faulty];
  const batchRows = ra([...batch, '--json'], 3)
    .trim()
    .split('\n');
  return [
    section('ra ANALYSIS FILE --json', shapeOf(runs.map(({ report }) => report))),
    ...runs.map(({ title, report }) =>
      section(
        title,
        [
          `answers: ${ids(report.answers)}`,
          `chosen: ${Object.keys(report.chosen).sort().join(', ')}`,
          `tables: ${ids(report.tables)}`,
          `figures: ${ids(report.figures)}`,
        ].map((line) => line.trimEnd()),
      ),
    ),
    section('ra list FILE --json', shapeOf([json(['list', 'examples/danish.csv'])])),
    section('ra check FILE --json', shapeOf([json(['check', faulty], 3)])),
    section('ra batch maxima FILES --json', shapeOf(batchRows.map((row): unknown => JSON.parse(row)))),
    section('ra batch maxima FILES, the CSV columns', ra(batch, 3).split(/\r?\n/)[0].split(',')),
    section('An error, with --json', shapeOf([json([ambiguous], 1), json(['--unknown'], 2)])),
  ].join('\n');
}

/** The built command's promises, by the name of their report. */
export function reportCommand(): Record<string, string> {
  const { analyses } = json<{ analyses: Listed[] }>(['list']);
  const folder = mkdtempSync(join(tmpdir(), 'ra-api-'));
  try {
    return { 'cli-flags.txt': describeFlags(analyses), 'cli-output.txt': describeOutput(analyses, folder) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
