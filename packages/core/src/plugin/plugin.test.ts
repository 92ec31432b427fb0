import { describe, expect, it } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import type { AnalysisResult, Report } from '../report/report.ts';
import type { Analysis, Task } from './contract.ts';
import { resolveOptions, type OptionSpecs } from './options.ts';
import { chooseAnalysis, createRegistry } from './registry.ts';
import { runAnalysis } from './run.ts';
import { datasetOf } from './testing/dataset.ts';

const words = { label: 'Option', help: 'An option.' };
const specs: OptionSpecs = {
  level: { ...words, type: 'number', default: 0.99, min: 0, max: 1, exclusive: true },
  lag: { ...words, type: 'integer', min: 1 },
  periods: { ...words, type: 'numbers' },
  robust: { ...words, type: 'boolean', default: true },
  model: { ...words, type: 'choice', choices: ['a', 'b'] },
  columns: { ...words, type: 'columns' },
};
const result: AnalysisResult = {
  summary: 'Done.',
  answers: [],
  findings: [],
  tables: [],
  figures: [],
  code: { imports: {}, lines: ['go();'] },
};
const analysis = (id: string, changes: Partial<Analysis> = {}): Analysis => ({
  id,
  title: id,
  description: id,
  options: specs,
  suits: () => ({ suits: true }),
  run: () => result,
  ...changes,
});
const registryOf = (...analyses: Analysis[]) => createRegistry([{ name: 'test', contract: 1, analyses }]);
const dataset = datasetOf({ x: [1, 2, 3] });

describe('resolveOptions', () => {
  it('reads what a person types, and fills in defaults', () => {
    expect(resolveOptions(specs, { lag: ' 3 ', periods: '10, 1e2, 10.0', robust: 'false' })).toEqual({
      level: 0.99,
      lag: 3,
      periods: [10, 100],
      robust: false,
    });
  });

  it('takes a column name with a comma whole', () => {
    const columns = ['a', 'b', 'a, b'];
    expect(['a, b', 'b,a'].map((text) => resolveOptions(specs, { columns: text }, columns).columns)).toEqual([
      ['a, b'],
      ['b', 'a'],
    ]);
  });

  it.each([
    [{ level: 1 }, /above 0 and below 1, but is 1/],
    [{ level: 99 }, /For 99%, write 0.99/],
    [{ level: '' }, /level/],
    [{ lag: '0x10' }, /whole number/],
    [{ lag: 1.5 }, /whole number/],
    [{ periods: '100,1,000' }, /thousands/],
    [{ periods: [] }, /at least one/],
    [{ robust: 'maybe' }, /"true", "false"/],
    [{ model: 'c' }, /"a", "b"/],
    [{ columns: 'y' }, /"x"/],
    [{ levle: 0.9 }, /no option "levle"/],
  ])('refuses %j', (given, message) =>
    expectError(() => resolveOptions(specs, given, ['x']), 'invalid-argument', message),
  );
});

describe('registry', () => {
  it('refuses a repeated id and a later contract', () => {
    expectError(() => registryOf(analysis('a'), analysis('a')), 'invalid-plugin', /both add "a"/);
    expectError(
      () => createRegistry([{ name: 'next', contract: 2 as never }]),
      'invalid-plugin',
      /contract 2/,
    );
  });

  it('chooses the first of the highest priority that suits', () => {
    const ranked = (id: string, priority: number) =>
      analysis(id, { suits: () => ({ suits: true, priority }) });
    const unsuited = analysis('no', { suits: () => ({ suits: false, reason: 'It needs dates.' }) });
    expect(
      chooseAnalysis(registryOf(unsuited, analysis('a'), ranked('b', 5), ranked('c', 5)), dataset).analysis
        .id,
    ).toBe('b');
    expectError(() => chooseAnalysis(registryOf(unsuited), dataset), 'unsuitable-data', /It needs dates/);
  });
});

describe('runAnalysis', () => {
  it('completes the report, with the gravest findings first', async () => {
    const finding = (severity: 'info' | 'warning') => ({ code: severity, severity, message: 'Hm.' });
    const report = await runAnalysis(
      analysis('a', { run: () => ({ ...result, findings: [finding('info')] }) }),
      { ...dataset, findings: [finding('warning')], code: { imports: {}, lines: ['read();'] } },
      { lag: '2' },
    );
    expect(report).toMatchObject({
      version: 1,
      analysis: 'a',
      options: { lag: 2, level: 0.99 },
      code: 'read();\n\ngo();\n',
    });
    expect(report.findings.map(({ code }) => code)).toEqual(['warning', 'info']);
  });

  it('runs tasks in place, and passes on progress and partial results', async () => {
    const double: Task<number, number> = {
      id: 'double',
      run: (input, { progress }) => (progress(0.5), 2 * input),
    };
    const heard: (number | Report)[] = [];
    const run: Analysis['run'] = async (_data, _options, context) => {
      context.partial(result);
      return { ...result, summary: String(await context.runTask(double, 21, context.progress)) };
    };
    const host = {
      onProgress: (fraction: number) => heard.push(fraction),
      onPartial: (report: Report) => heard.push(report),
    };
    expect((await runAnalysis(analysis('a', { run }), dataset, {}, host)).summary).toBe('42');
    expect(heard).toMatchObject([{ summary: 'Done.' }, 0.5]);
  });

  it('gives no report for unsuitable data, or once cancelled', async () => {
    const unsuited = analysis('a', { suits: () => ({ suits: false, reason: 'No.' }) });
    await expect(runAnalysis(unsuited, dataset)).rejects.toMatchObject({ code: 'unsuitable-data' });
    const signal = { aborted: false };
    const late = analysis('a', { run: () => ((signal.aborted = true), result) });
    await expect(runAnalysis(late, dataset, {}, { signal })).rejects.toMatchObject({ code: 'cancelled' });
  });
});
