import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chooseAnalysis, createRegistry } from '@ra/core/plugin';
import { expect, it } from 'vitest';
import { NO_CHOICES, withOptions } from '../protocol/choices.ts';
import { unpack } from '../protocol/packed.ts';
import { DataFile } from './data-file.ts';
import { handlers } from './handlers.ts';
import { install } from './plugins.ts';

const installed = await install({ plugins: [], untrustedPlugins: false, directory: '.' });
const pathOf = (name) => fileURLToPath(new URL(`../../../../examples/${name}`, import.meta.url));
const jobFor = (source) => ({
  ...installed,
  file: new DataFile(source, installed),
  signal: { aborted: false },
  update() {},
});
const onExample = (name) => jobFor({ name, path: pathOf(name) });
const analyse = async (job, choices = NO_CHOICES) => unpack(await handlers.analyse(job, { choices }));
const hover = (job, line, column, dataOptions = {}) =>
  handlers.hover(job, { dataOptions, place: { line, column } });

it.each(['danish.csv', 'port-pirie.csv', 'air-passengers.csv'])(
  'opens %s on the summary, with the best suited method next to it',
  async (name) => {
    const job = onExample(name);
    const { analysis } = chooseAnalysis(job.registry, await job.file.dataset({}));
    const { report, tabs } = await analyse(job, { ...NO_CHOICES, analysis: 'since-removed' });
    expect([report.analysis, tabs[0].id, tabs[1].id]).toEqual(['summary', 'summary', analysis.id]);
  },
);

it("leaves the summary's headline for later, until it is known", async () => {
  const job = onExample('eu-indices.csv');
  const [first, next] = [1.5, 2].map((threshold) => withOptions(NO_CHOICES, 'peaks', { threshold }));
  const before = await analyse(job, first);
  expect([before.awaitsHeadline, before.report.headline]).toEqual([true, undefined]);
  const { text } = await handlers.headline(job, { choices: first });
  expect(text).toContain('summary');
  const after = await analyse(job, next);
  expect([after.awaitsHeadline, after.report.headline.answer.id]).toEqual([undefined, 'value-at-risk-0.99']);
  expect(await handlers.output(job, { choices: next, output: { type: 'html' } })).toContain(
    'class="relation"',
  );
});

it('keeps the tabs when a stored option has gone bad, and the columns when a stored column has', async () => {
  const job = onExample('eu-indices.csv');
  const badOption = await analyse(job, withOptions(NO_CHOICES, 'peaks', { threshold: 'ten' }));
  expect(badOption.problem.message).toContain('threshold');
  expect(badOption.tabs.find(({ id }) => id === 'overview').suits).toBe(true);
  const badColumn = await analyse(job, { ...NO_CHOICES, dataOptions: { column: 'Nikkei' } });
  expect(badColumn.problem.message).toContain('Nikkei');
  expect(badColumn.reading.offered.column).toEqual(['DAX', 'SMI', 'CAC', 'FTSE']);
});

it('gives an analysis the text of a file, and the command its path', async () => {
  const echo = {
    id: 'echo',
    options: { notes: { type: 'file' } },
    suits: () => ({ suits: true }),
    run: (_, { notes }) => ({
      summary: notes,
      answers: [],
      findings: [],
      figures: [],
      code: { imports: {}, lines: [] },
    }),
  };
  const job = { ...onExample('danish.csv'), registry: createRegistry([{ contract: 1, analyses: [echo] }]) };
  const choices = withOptions(NO_CHOICES, 'echo', { notes: pathOf('port-pirie.csv') });
  expect((await analyse(job, choices)).report.summary).toMatch(/^year,sea level/);
  expect(await handlers.output(job, { choices, output: { type: 'command' } })).toMatch(
    /--notes .*port-pirie\.csv/,
  );
  const absent = await analyse(job, withOptions(choices, 'echo', { notes: pathOf('absent.csv') }));
  expect(absent.problem).toMatchObject({ code: 'unreadable-file', option: 'notes' });
});

it('keeps what it has read until a byte changes', async () => {
  const { file } = onExample('port-pirie.csv');
  await file.table({});
  const text = readFileSync(file.source.path, 'utf8');
  expect(file.next({ ...file.source, text })).toBe(file);
  const edited = file.next({ ...file.source, text: `${text}1988,4\n` });
  expect((await edited.table({})).rowCount).toBe(66);
});

it("does not decode the editor's text a second time", async () => {
  const { file } = jobFor({ name: 'a.csv', text: 'year,höhe\n1990,1.5\n1991,2.5\n1992,0.5\n' });
  expect((await file.dataset({ encoding: 'windows-1252' })).summary.column).toBe('höhe');
});

it('ranks a hovered value from the bad end, and says nothing about a header or a year', async () => {
  const job = onExample('port-pirie.csv');
  expect((await hover(job, 13, 7)).paragraphs.join(' ')).toMatch(/4\.69 m.*Rank 1 of 65.*once in 101 years/);
  expect((await hover(job, 13, 7, { tail: 'lower' })).paragraphs[1]).toBe('Rank 65 of 65, from the lowest.');
  expect([await hover(job, 1, 7), await hover(job, 13, 2)]).toEqual([undefined, undefined]);
});

it("ranks a hovered price by its loss, in the price's own column", async () => {
  // In R, with x <- -100 * diff(log(EuStockMarkets[, "SMI"])): which.max(x) is 35, and max(x) is 8.38.
  const { paragraphs } = await hover(onExample('eu-indices.csv'), 37, 11);
  expect(paragraphs[0]).toMatch(/SMI.*8\.38\d?%/);
  expect(paragraphs[1]).toMatch(/^Rank 1 of 1,859/);
});

it("reads a plug-in's format for the preview, its problems and its code", async () => {
  const reader = {
    ...{ id: 'dump', title: 'Dump', extensions: ['dmp'] },
    recognises: (bytes) => bytes[0] === 1,
    read: (bytes) => ({ columns: [{ name: 'stage', values: Array.from(bytes, (byte) => byte + 0.5) }] }),
  };
  const registry = { ...installed.registry, readers: [reader] };
  const plugins = { ...installed, registry, specifiers: ['./dump.js'] };
  const source = { name: 'a.dmp', text: '\u0001abracadabra alakazam' };
  const job = { ...jobFor(source), ...plugins, file: new DataFile(source, plugins) };
  const { report, reading } = await analyse(job);
  expect([report.data.column, report.data.count, reading.isText]).toEqual(['stage', 21, false]);
  expect(report.code).toContain('loadPlugins(["./dump.js"])');
  expect(await handlers.check(job, { dataOptions: {} })).toEqual([]);
  expect(await handlers.endings(job, null)).toEqual(['dmp']);
});

it('offers the months of a table of years by months, and studies them together where that is asked', async () => {
  const months = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
  const lines = Array.from({ length: 40 }, (_, i) => [
    1980 + i,
    ...months.map((_, k) => Math.sin((12 * i + k) ** 2).toFixed(2)),
  ]);
  const job = jobFor({ name: 'a.csv', text: [['Year', ...months], ...lines].join('\n') });
  const { reading, report } = await analyse(
    job,
    withOptions(NO_CHOICES, 'factors', { columns: ['Feb', 'Mar', 'Apr'] }),
  );
  expect(reading.offered.column).toEqual(expect.arrayContaining(months));
  expect(report.columns).toEqual(['Feb', 'Mar', 'Apr']);
});

const returns = Array.from({ length: 200 }, (_, i) => (i % 10 === 3 ? 'NA' : Math.sin(i * i).toFixed(3)));

it.each([
  ['prices', onExample('eu-indices.csv'), {}],
  ['prices that were refitted before', onExample('eu-indices.csv'), { from: '501', to: '900' }],
  ['rates', onExample('eu-indices.csv'), { kind: 'rates', rateScale: 'percent' }],
  ['returns with gaps', jobFor({ name: 'a.csv', text: `return\n${returns.join('\n')}\n` }), {}],
  [
    'JSON on one line',
    jobFor({ name: 'a.json', text: `[${returns.filter(Number).join()}]` }),
    { from: '11' },
  ],
])('refits on exactly the brushed observations of %s', async (_, job, dataOptions) => {
  const brushed = (await job.file.dataset(dataOptions)).series.values.slice(19, 120);
  const choices = { ...NO_CHOICES, analysis: 'overview', dataOptions };
  const rows = await handlers.rows(job, { choices, id: 'series', observations: [20, 120] });
  expect((await job.file.dataset({ ...dataOptions, ...rows })).series.values).toEqual(brushed);
});
