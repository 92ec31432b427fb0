import { readFileSync } from 'node:fs';
import { isReplaceable } from '@ra/node/internal';
import { beforeAll, describe, expect, it } from 'vitest';
import { example, workbench } from './testing/command.ts';

const { ra, json, write, path, bundle } = workbench();
beforeAll(bundle);

const pirie = example('port-pirie.csv');
const indices = example('eu-indices.csv');
const read = (name: string) => readFileSync(path(name), 'utf8');

function expectInOrder(text: string, parts: string[]) {
  const places = parts.map((part) => text.indexOf(part));
  expect(places).toEqual(places.filter((place) => place >= 0).toSorted((a, b) => a - b));
}

describe('ra FILE', () => {
  it('prints the headline, the verdict, the figures beside it, the methods and the way to the first', async () => {
    const { answers, verdict, tables, source } = await json(['summary', indices]);
    const { code, out } = await ra([indices]);
    expect(code).toBe(0);
    const [headline, ...beside] = answers.map(({ text }) => text);
    const opening = `ra ${source.analysis} ${indices}`;
    expectInOrder(out, [headline, verdict.text, ...beside, tables[0].title, '●', opening]);
    expect(out.match(/●/g)).toHaveLength(tables[0].rows.length);
  });

  it.each([40, 80])('draws the methods within %i columns', async (columns) => {
    const lines = (await ra([indices], { columns })).out.split('\n').filter((line) => line.includes('●'));
    const widths = lines.map((line) => line.replace(/\p{Cc}\[\d+m/gu, '').length);
    expect(widths.length).toBeGreaterThan(1);
    expect(Math.max(...widths)).toBeLessThanOrEqual(columns);
  });

  it.each([pirie, indices, example('danish.csv')])('gives programs the method behind %s', async (file) => {
    const [summary, report] = [await json(['summary', file]), await json([file])];
    expect(report).toMatchObject({ analysis: summary.source.analysis, verdict: summary.verdict });
    expect(report.answers).toContainEqual(expect.objectContaining({ estimate: summary.answers[0].estimate }));
    const words = report.command.split(' ').slice(1);
    expect((await json(words)).answers).toEqual(report.answers);
    expect((await ra([file, '--code'])).out).toBe(report.code);
  });

  it('writes the page of what it prints', async () => {
    await ra([pirie, '--html', path('summary.html')]);
    expect(read('summary.html')).toContain('<h1>Summary</h1>');
    const { title } = await json([pirie, '--html', path('method.html')]);
    expect(read('method.html')).toContain(`<h1>${title}</h1>`);
  });

  it.each([
    ['--level', '0.95'],
    ['--return-period', '50'],
    ['--confidence', '0.9'],
  ])('runs a method, and not the summary, with %s', async (...flag) => {
    const { out } = await ra([example('danish.csv'), ...flag]);
    expect(out).toContain('Chose the analysis "peaks"');
  });
});

describe('another report', () => {
  it('has its verdict and its relation to the headline under its answers, in every form', async () => {
    const words = ['peaks', indices, '--html', path('peaks.html')];
    const { answers, verdict, headline } = await json(words);
    expect(headline.answer).toEqual((await json(['summary', indices])).answers[0]);
    expectInOrder((await ra(words)).out, [answers.at(-1).text, verdict.text, headline.text, 'note: ']);
    expect(read('peaks.html')).toContain('class="relation"');
    expect(isReplaceable(write('peaks.json', (await ra([...words, '--json'])).out))).toBe(true);
  });

  it('is not lost when the summary fails', async () => {
    const plugin = write(
      'spoiler.mjs',
      `export const plugin = { name: 'spoiler', contract: 1, analyses: [{ id: 'spoiler', title: 'Spoiler',
        description: 'Fails.', options: {}, suits() { throw new Error('no'); }, run() {} }] };`,
    );
    const report = await json(['volatility', indices, '--plugin', plugin]);
    expect(report.answers).toEqual((await json(['volatility', indices])).answers);
  });
});

describe('the command for another reading', () => {
  it('leads to the summary if the analysis would no longer suit', async () => {
    expect((await ra(['maxima', pirie])).out).toContain(`: ra summary ${pirie} --kind measurements\n`);
  });

  it('keeps a level, but not a threshold', async () => {
    const { out } = await ra(['peaks', indices, '--threshold', '2', '--level', '0.995']);
    expect(out).toContain(`: ra peaks ${indices} --column SMI --level 0.995\n`);
  });
});

describe('a batch', () => {
  it.each(['rows.csv', 'rows.jsonl'])('grades %s, and knows it for its own however it ends', async (name) => {
    const { verdict } = await json(['summary', pirie]);
    for (const files of [
      [pirie, path('absent.csv')],
      [path('absent.csv'), pirie],
    ]) {
      await ra(['batch', 'summary', ...files, '--out', path(name), '--threads', '1']);
      const row = read(name)
        .split('\n')
        .find((line) => line.includes(pirie));
      expect(row).toMatch(new RegExp(`(,1,|"grade":")${verdict.grade}("})?$`));
      expect(isReplaceable(path(name))).toBe(true);
    }
  });

  it("shows the grade in its index, and does not take a flag's value for the analysis", async () => {
    const { out } = await ra([
      'batch',
      '--unit',
      'summary',
      'maxima',
      pirie,
      '--json',
      '--html',
      path('site'),
    ]);
    expect(JSON.parse(out)).toMatchObject({ analysis: 'maxima', grade: 'sound' });
    expect(read('site/index.html')).toMatch(/Verdict<\/th>.*✓ Sound/s);
  });
});
