import { expect, it } from 'vitest';
import { renderReport } from '../index.ts';

const question = { code: 'a', severity: 'warning', message: 'Which column?', actions: [{ dataOptions: {} }] };
const stored = {
  ...{
    version: 1,
    title: 'Peaks',
    summary: 'A fit.',
    data: { fileName: 'a.csv', column: 'x', description: 'Ten.' },
  },
  answers: [{ id: 'level', label: 'Level', text: 'It is 4.', estimate: 4 }],
  findings: [{ code: 'b', severity: 'warning', message: 'A poor fit.' }, question],
  ...{ figures: [], tables: [], code: '' },
};

it('puts questions above the numbers, and the verdict and the headline under them, as text', () => {
  const html = renderReport({
    ...stored,
    verdict: { grade: 'caution', text: 'Mind <b>.' },
    headline: { text: 'Near <i>.' },
  });
  expect(html).toMatch(/Which column.*It is 4.*⚠ Caution.*Mind &lt;b.*Near &lt;i.*A poor fit/s);
  expect(html.match(/Which column/g)).toHaveLength(1);
});

it.each(['sound', 'caution', 'unreliable'])('ticks a report that is %s only if it is sound', (grade) => {
  expect(renderReport({ ...stored, verdict: { grade, text: '' } }).includes('✓')).toBe(grade === 'sound');
});

it('draws a report that was stored without a verdict, and gives it none', () => {
  const html = renderReport(stored);
  expect(html).toContain('It is 4.');
  expect(html).not.toContain('Verdict');
});
