import { expect, it } from 'vitest';
import { formatAnswer } from './format.ts';

it.each([
  [{ estimate: 0.497, display: '0.50' }, '0.50'],
  [{ estimate: 27.29, lower: 23.3, upper: 33.2 }, '27.3'],
  [{ estimate: 0.99962 }, '0.99962'],
  [{ estimate: 1234 }, '1,234'],
  [{ estimate: Infinity }, '∞'],
  [{}, undefined],
])('shows the answer %j as %s', (answer, shown) => expect(formatAnswer(answer)).toBe(shown));
