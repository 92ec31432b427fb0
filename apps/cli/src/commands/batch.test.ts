import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { runJob } from '../batch/schedule.ts';
import { batchTask, type BatchTask } from '../batch/task.ts';
import { loadRegistry } from '../registry.ts';
import { example, PROBE, workbench } from '../testing/command.ts';

const { ra, json, write, path, bundle, script } = workbench();
beforeAll(bundle);

const read = (name: string) => readFileSync(path(name), 'utf8');
const parse = (text: string) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const probe = ['batch', 'probe', '--plugin', PROBE];

/** Station k has 30 years of values, of which the largest is k + 29.5. */
function longFile(name: string, stations: number) {
  const lines = range(stations).flatMap((k) =>
    range(30).map((i) => `S${k},${1980 + i},${k + ((7 * i) % 30) + 0.5}`),
  );
  return write(name, `station,year,level\n${lines.join('\n')}\n`);
}

function wideFile(name: string, columns: string[]) {
  const lines = range(20).map((i) => columns.map((_, k) => k + ((7 * i) % 20) + 0.5).join());
  return write(name, `${columns.join()}\n${lines.join('\n')}\n`);
}

it('gives each group a row, in order, alike on any number of threads', async () => {
  const file = longFile('long.csv', 120);
  const [one, three] = await Promise.all(
    ['1', '3'].map((threads) => ra([...probe, file, '--json', '--threads', threads])),
  );
  expect(three).toEqual({ code: 0, out: one.out, error: '120 series.\n' });
  expect(parse(one.out).map(({ version, group, answers }) => [version, group, answers[0].estimate])).toEqual(
    range(120).map((k) => [1, `S${k}`, k + 29.5]),
  );
});

it('gives the answers and findings that a single run gives', async () => {
  const file = example('eu-indices.csv');
  const { analysis } = await json([file]);
  const rows = parse((await ra(['batch', analysis, file, '--json'])).out);
  expect(rows.map(({ column }) => column)).toEqual(['DAX', 'SMI', 'CAC', 'FTSE']);
  const { answers, findings } = await json([analysis, file, '--column', 'CAC']);
  expect(rows[2]).toMatchObject({ answers, findings });
});

it('names the columns of a wide file that get no row', async () => {
  const lines = range(20).map((i) =>
    [1990 + i, ((7 * i) % 20) + 0.5, '', 'closed', ((3 * i) % 20) + 1, i / 7, ''].join(),
  );
  const file = write('holes.csv', `year,Dover,Leith,Wick,Flag,Hull,\n${lines.join('\n')}\n`);
  const { code, out, error } = await ra([...probe, file, '--json']);
  expect([code, parse(out).map(({ column }) => column)]).toEqual([0, ['Dover', 'Hull']]);
  expect(error).toContain(': "Flag", "Leith", "Wick". To study one');
  expect((await ra([...probe, file, '--column', 'Flag'])).error).toBe('1 series.\n');
});

it('takes a table of years by months for one series, unless asked for each column', async () => {
  const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const lines = range(20).map((i) =>
    [1990 + i, ...range(12).map((k) => ((7 * i + 5 * k) % 23) + 0.5)].join(),
  );
  const file = write('months.csv', `Year,${months.join()}\n${lines.join('\n')}\n`);
  const rows = async (...flags: string[]) => parse((await ra([...probe, file, '--json', ...flags])).out);
  expect((await rows()).map(({ count }) => count)).toEqual([240]);
  expect((await rows('--each', 'column')).map(({ column, count }) => [column, count])).toEqual(
    months.map((month) => [month, 20]),
  );
  const together = await json(['factors', file, '--columns', 'Jan,Feb,Mar']);
  expect(together.columns).toEqual(['Jan', 'Feb', 'Mar']);
  expect((await json(['factors', file])).columns).toEqual(months);
});

it('takes one column of each of several files, unless asked for all', async () => {
  mkdirSync(path('folder'));
  const files = ['b', 'a'].map((name) => wideFile(`folder/${name}.csv`, ['open', 'close']));
  const columns = async (...words: string[]) =>
    parse((await ra([...probe, ...words, '--json'])).out).map(
      ({ file, column }) => `${file.at(-5)} ${column}`,
    );
  expect(await columns(...files)).toEqual(['b close', 'a close']);
  expect(await columns(path('folder'), '--each', 'column')).toEqual([
    'a open',
    'a close',
    'b open',
    'b close',
  ]);
});

it('gives one row to an analysis of all the columns together', async () => {
  const words = ['batch', 'factors', example('eu-indices.csv')];
  const rows = parse((await ra([...words, '--json'])).out);
  expect(rows.map(({ status, column }) => [status, column])).toEqual([['ok', undefined]]);
  expect(await ra([...words, '--each', 'column'])).toMatchObject({
    code: 2,
    error: expect.stringContaining('together'),
  });
});

it('gives a failed series a row, even if it took its thread with it, and goes on', async () => {
  const wide = wideFile('wide.csv', ['=first', 'crash', 'extra']);
  const result = await ra([...probe, wide, path('absent.csv'), '--each', 'column', '--out', path('out.csv')]);
  expect(result).toMatchObject({ code: 3, out: '', error: expect.stringContaining('4 series, 2 failed') });
  const lines = read('out.csv').trimEnd().split('\n');
  expect(lines[0]).toBe(
    'file,group,column,status,kind,count,largest,largest:lower,largest:upper,words,warnings,error,message,version,grade',
  );
  expect(lines.slice(1)).toEqual([
    expect.stringContaining(",'=first,ok,measurements,20,19.5,,Infinity,,doubt"),
    expect.stringMatching(/,crash,failed,.*,worker-crashed,/),
    expect.stringContaining(",extra,ok,measurements,20,21.5,,Infinity,'=Only here.,doubt"),
    expect.stringMatching(/absent.csv,,,failed,.*,unreadable-file,/),
  ]);
  expect(existsSync(path('out.csv.partial'))).toBe(false);
});

it('writes an index that links to every report', async () => {
  await ra([...probe, wideFile('names.csv', ['../a', '<b>']), '--html', path('reports')]);
  const links = [...read('reports/index.html').matchAll(/href="([^"]+)"/g)].map(([, link]) => link);
  expect(links).toEqual(['00001-names-csv-a.html', '00002-names-csv-b.html']);
  expect(readdirSync(path('reports')).sort()).toEqual([...links, 'index.html']);
  expect(read(`reports/${links[1]}`)).toContain('It is 20.5.');
  expect(read('reports/index.html')).not.toContain('<b>');
});

it.each([
  ['SIGKILL', 'killed.csv'],
  ['SIGINT', 'interrupted.jsonl'],
] as const)('resumes after %s with no row lost or repeated', async (signal, name) => {
  const files = [example('port-pirie.csv'), longFile('first.csv', 50), longFile('second.csv', 50)];
  const words = [...probe, ...files, '--pause', '12', '--out'];
  const child = spawn(process.execPath, [script, ...words, path(name), '--threads', '1'], {
    stdio: 'ignore',
  });
  const finished = () => read(`${name}.partial`).split('\n').length - 2;
  await vi.waitFor(() => expect(finished()).toBeGreaterThan(5), { timeout: 60_000, interval: 5 });
  child.kill(signal);
  await once(child, 'exit');
  const before = finished();
  expect(before).toBeLessThan(101);
  expect(existsSync(path(name))).toBe(false);
  appendFileSync(path(`${name}.partial`), '{"at":[2,49],"failed":false,"row":{"version":1,"torn');

  expect((await ra([...words, path(name)])).error).toMatch(/Add --resume/);
  expect((await ra([...words, path(name), '--resume', '--shift', '1'])).error).toMatch(/other options/);
  const resumed = await ra([...words, path(name), '--resume', '--threads', '3']);
  expect(resumed).toMatchObject({
    code: 0,
    error: expect.stringContaining(`Resuming after ${before} series.\n101 series.`),
  });
  await ra([...words, path(`whole-${name}`), '--threads', '3']);
  expect(read(name)).toBe(read(`whole-${name}`));
});

it('never writes over an input', async () => {
  const file = longFile('input.csv', 2);
  expect(await ra([...probe, file, '--out', file])).toMatchObject({ code: 2 });
  expect(read('input.csv')).toMatch(/^station/);
});

const task = { version: 1, analysis: 'probe', options: {}, dataOptions: {}, columns: 'default' } as const;

it('has tasks and results that survive JSON', async () => {
  const context = { registry: await loadRegistry([PROBE]), signal: { aborted: false }, progress() {} };
  const copy = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
  const remote = async (given: BatchTask) => copy(await batchTask.run(copy(given), context));
  const file = longFile('remote.csv', 5);
  let text = '';
  for await (const { rows } of runJob({ files: [file], task }, { file: 0, series: 0 }, 1, remote))
    text += rows.map((row) => `${row.json}\n`).join('');
  expect(text).toBe((await ra([...probe, file, '--json'])).out);
});

it('runs only a few tasks ahead of what has been written', async () => {
  let [started, written, lead] = [0, 0, 0];
  const run = async () => (
    started++,
    { version: 1 as const, rows: [{ json: '{}', failed: false }], milliseconds: 1 }
  );
  const files = range(5000).map(String);
  for await (const { position } of runJob({ files, task }, { file: 0, series: 0 }, 2, run)) {
    expect(position.file).toBe(written);
    lead = Math.max(lead, started - written++);
  }
  expect([written, lead < 30]).toEqual([5000, true]);
});
