import { expect, test } from 'vitest';
import { isSameQuantity } from './quantity.ts';
import { gradeOf, verdictOf } from './verdict.ts';

const warning = (message, more = {}) => ({ code: 'doubt', severity: 'warning', message, ...more });
const answers = [{ id: 'level', label: 'Level', text: 'It is 3.', estimate: 3 }];

test.each([
  [{}, 'caution'],
  [{ pValue: 0.01 }, 'caution'],
  [{ pValue: 0.02, impact: 9 }, 'sound'],
  [{ impact: 0.49 }, 'sound'],
  [{ impact: 0.5 }, 'caution'],
  [{ impact: 2 }, 'unreliable'],
  [{ severity: 'info', impact: 9 }, 'sound'],
  [{ severity: 'error', impact: 0 }, 'unreliable'],
])('a finding with %j allows the grade %s', (more, grade) => {
  expect(gradeOf(warning('Odd.', more))).toBe(grade);
});

test('the gravest finding speaks, and the others that count are counted', () => {
  const findings = [warning('Slight.', { impact: 0 }), warning('Odd.'), warning('Grave.', { impact: 3 })];
  expect(verdictOf(answers, findings, 'All is well.')).toEqual({
    grade: 'unreliable',
    text: 'Grave. One more warning counts too.',
  });
});

test('a sound verdict gives its support, and does not hide slight warnings', () => {
  expect(verdictOf(answers, [], 'All is well.')).toEqual({ grade: 'sound', text: 'All is well.' });
  expect(verdictOf(answers, [warning('Slight.', { impact: 0 })], 'All is well.').text).toMatch(
    /^All is well\. One warning/,
  );
});

test('no answer is never sound', () => {
  expect(verdictOf([], []).grade).toBe('unreliable');
  expect(verdictOf([{ ...answers[0], estimate: NaN }], []).grade).toBe('unreliable');
});

test("a steady figure is both today's and the long run's, but those two differ", () => {
  const steady = { measure: 'value-at-risk', level: 0.99 };
  const [now, longRun] = ['now', 'long-run'].map((when) => ({ ...steady, when }));
  expect([isSameQuantity(steady, now), isSameQuantity(longRun, steady)]).toEqual([true, true]);
  expect([isSameQuantity(now, longRun), isSameQuantity(now, { ...now, horizon: 10 })]).toEqual([
    false,
    false,
  ]);
});
