import { expect, it } from 'vitest';
import { figureOf } from './figure-of.ts';

it.each([
  [{ estimate: 0.497, text: 'The shape is 0.50 (95% interval 0.27 to 0.82).' }, '0.50'],
  [{ estimate: 263.25, text: 'The highest is 263.3, on 1980-07-15.', unit: 'mm' }, '263.3 mm'],
  [{ estimate: 99.7, text: '1 year in 100 exceeds it.' }, '99.7'],
  [{ estimate: 1234, text: 'Many.' }, '1,234'],
  [{ estimate: Infinity, text: 'Never.', unit: 'years' }, '∞ years'],
  [{ text: 'Only words.' }, undefined],
])('shows %j as %s', (answer, shown) => expect(figureOf(answer)).toBe(shown));
