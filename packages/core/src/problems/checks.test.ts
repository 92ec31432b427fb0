import { expect, it } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { throwIfCancelled } from './cancellation.ts';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkLevel,
  checkOptions,
  checkPositive,
  checkProbability,
  show,
} from './checks.ts';
import { isRaError, RaError } from './error.ts';

const checks = [
  checkFinite,
  checkPositive,
  checkProbability,
  checkLevel,
  (name: string, value: number) => checkInteger(name, value, 0),
];

it.each([NaN, Infinity, '0.5', '1', null, undefined, true, [0.5]])(
  'refuses %j wherever a number is needed',
  (value) => {
    for (const check of checks)
      expectError(() => check('size', value as number), 'invalid-argument', /^size must be/);
  },
);

it('treats the ends of each range as documented', () => {
  expect([checkProbability('p', 0), checkProbability('p', 1), checkInteger('k', 3, 1, 3)]).toEqual([0, 1, 3]);
  for (const end of [0, 1]) expectError(() => checkLevel('level', end), 'invalid-argument');
  expectError(() => checkPositive('sd', 0), 'invalid-argument');
  expectError(() => checkInteger('k', 4, 1, 3), 'invalid-argument', /from 1 to 3, but is 4/);
});

it('suggests the fix', () => {
  expectError(() => checkLevel('level', 99.9), 'invalid-argument', /For 99.9%, write 0.999\./);
  expectError(
    () => checkChoice('tail', 'left', ['upper', 'lower']),
    'invalid-argument',
    /"upper", "lower", but is "left"/,
  );
  expectError(
    () => checkOptions({ treshold: 1 }, ['threshold']),
    'invalid-argument',
    /"treshold".*threshold/,
  );
  for (const options of [null, [1], 0.99])
    expectError(() => checkOptions(options as object, ['level']), 'invalid-argument', /level/);
});

it('shows any value briefly and on one line', () => {
  expect(['a\nb', new Float64Array(9), {}, () => 1, -2].map(show)).toEqual([
    '"a\\nb"',
    'an array',
    'an object',
    'a function',
    '-2',
  ]);
  expect(show('x'.repeat(1000)).length).toBeLessThan(70);
});

it('recognises its errors, also from another copy of the package', () => {
  const foreign = Object.assign(new Error('Stop.'), { name: 'RaError', code: 'cancelled', details: {} });
  expect([new RaError('too-large', 'Big.'), foreign, new Error('Other.'), null].map(isRaError)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expectError(() => throwIfCancelled({ aborted: true }), 'cancelled');
});
