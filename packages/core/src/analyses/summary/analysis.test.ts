import { expect, test } from 'vitest';
import { estimateAnswer } from '../../kit/answers.ts';
import { createRegistry } from '../../plugin/registry.ts';
import { runAnalysis } from '../../plugin/run.ts';
import { summaryAnalysis } from './analysis.ts';

const series = { name: 'claim', values: Float64Array.from({ length: 500 }, (_, i) => i) };
const dataset = {
  summary: {
    fileName: 'claims.csv',
    column: 'claim',
    kind: 'losses',
    tail: 'upper',
    count: 500,
    description: '',
  },
  series,
  original: series,
  columns: [series],
  tail: 'upper',
  findings: [],
  code: { imports: {}, lines: [] },
};

/** An analysis whose VaR, up to the level `highest`, is `estimate` give or take 1. Without one it fails. */
function method(id, suitability, estimate, { highest = 1, checks = () => [] } = {}) {
  return {
    id,
    title: id,
    description: id,
    options: { level: { type: 'number', label: 'Level', help: 'The level.' } },
    suits: () => ({ suits: true, priority: 50 }),
    estimates: (_, { measure, level }) =>
      measure === 'value-at-risk' && level <= highest
        ? [{ title: id, options: { level }, suitability, reason: 'It suits.' }]
        : [],
    run(_, { level }) {
      if (estimate === undefined) throw new Error('It broke.');
      const answer = estimateAnswer(
        { estimate, lower: estimate - 1, upper: estimate + 1 },
        {
          id: `var-${level}`,
          label: 'VaR',
          confidence: 0.95,
          quantity: { measure: 'value-at-risk', level },
          text: (figure) => `It is ${figure}.`,
        },
      );
      return {
        summary: '',
        answers: [answer],
        get findings() {
          return checks();
        },
        tables: [],
        figures: [],
        code: dataset.code,
      };
    },
  };
}

const summarize = (...analyses) =>
  runAnalysis(
    summaryAnalysis,
    dataset,
    {},
    { registry: createRegistry([{ name: 'test', contract: 1, analyses }]) },
  );

test('the best suited method leads, and the checks of one that agrees are not run', async () => {
  let checked = 0;
  const report = await summarize(
    method('b', 40, 10.5, { checks: () => (checked++, []) }),
    method('a', 60, 10),
  );
  expect([report.source.analysis, report.answers[0].estimate, report.verdict.grade]).toEqual([
    'a',
    10,
    'sound',
  ]);
  expect(report.tables[0].rows.map((row) => row.method)).toEqual(['a (used)', 'b']);
  expect(checked).toBe(0);
});

test('a failure stops nothing, and lowers the grade only if that method should have led', async () => {
  const first = await summarize(method('broken', 80), method('a', 60, 10));
  expect(first.answers[0].estimate).toBe(10);
  expect(first.verdict).toEqual({ grade: 'caution', text: 'The method "broken" failed. It broke.' });
  expect((await summarize(method('broken', 40), method('a', 60, 10))).verdict.grade).toBe('sound');
  await expect(summarize(method('broken', 80))).rejects.toThrow('It broke.');
});

test('only a credible method that disagrees lowers the grade', async () => {
  const gradeWith = async (other) => (await summarize(method('a', 60, 10), other)).verdict.grade;
  const grave = { code: 'doubt', severity: 'warning', message: 'Grave.', impact: 5 };
  expect(await gradeWith(method('b', 40, 13))).toBe('caution');
  expect(await gradeWith(method('b', 20, 13))).toBe('sound');
  expect(await gradeWith(method('b', 40, 13, { checks: () => [grave] }))).toBe('sound');
});

test('a level that no method offers is withheld, and the next one down is given', async () => {
  const { answers, verdict } = await summarize(method('a', 60, 10, { highest: 0.95 }));
  expect(answers.map(({ estimate, quantity }) => [quantity.level, estimate])).toEqual([
    [0.99, undefined],
    [0.95, 10],
  ]);
  expect(verdict.grade).toBe('caution');
});

test('the headline is shown before the other methods run, and without a verdict', async () => {
  const registry = createRegistry([
    { name: 'test', contract: 1, analyses: [method('a', 60, 10), method('b', 40, 13)] },
  ]);
  const shown = [];
  await runAnalysis(summaryAnalysis, dataset, {}, { registry, onPartial: (report) => shown.push(report) });
  expect(shown).toMatchObject([{ answers: [{ estimate: 10 }], findings: [], verdict: undefined }]);
});
