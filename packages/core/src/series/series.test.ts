import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exampleSeries, expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { differences, logReturns, losses, simpleReturns } from '../index.ts';
import { asSeries, checkVaries, observedSeries, observedValues } from './observed.ts';
import { DAY, samplingOf, stepName } from './sampling.ts';

const dated = (values: number[]) => ({
  values,
  time: values.map((_, i) => i * DAY),
  lines: values.map((_, i) => i + 2),
});

describe('reading data', () => {
  it('takes NaN as a gap only in a dated series', () => {
    expectError(
      () => observedValues([1, null as never, NaN]),
      'missing-values',
      /2 missing values, the first at index 1/,
    );
    expect([...observedValues([1, NaN, 3], 'drop')]).toEqual([1, 3]);
    expect(observedSeries(dated([1, NaN, 3])).lines).toEqual(Int32Array.of(2, 4));
  });

  it.each([
    [['1', '2'], /data\[0\] must be a number/],
    [[1, Infinity], /data\[1\] must be finite/],
    [[[1, 2]], /an array/],
    ['123', /an array of numbers/],
    [undefined, /an array of numbers/],
    [new Set([1]), /values, time/],
    [{ values: [1, 2], time: [0] }, /2 values but 1 times/],
    [{ values: [1, 2], time: [5, 4] }, /oldest first/],
    [{ values: [1], time: [NaN] }, /milliseconds/],
    [{ values: [1], time: [new Date(0)] }, /time\[0\]/],
  ])('refuses %j', (data, message) =>
    expectError(() => observedValues(data as never), 'invalid-argument', message),
  );

  it('takes rounding error for constant, but not small units', () => {
    expectError(() => checkVaries([0.3, 0.1 + 0.2], 'This'), 'constant-data');
    expect(() => checkVaries([1e-200, 2e-200], 'This')).not.toThrow();
  });
});

describe('transforms', () => {
  it('gives returns that add up to the whole move, across gaps', () => {
    const price = fc.double({ min: 1e-3, max: 1e6, noNaN: true });
    fc.assert(
      fc.property(price, fc.array(fc.oneof(price, fc.constant(NaN))), price, (first, middle, last) => {
        const sum = logReturns([first, ...middle, last], { missing: 'drop' }).reduce((a, b) => a + b);
        expectClose(sum, Math.log(last / first), 1e-12, 1e-12);
      }),
    );
  });

  it('dates a change at its later value', () => {
    expect(simpleReturns(dated([100, NaN, 150, 75]), { percent: true })).toEqual({
      values: Float64Array.of(NaN, 50, -50),
      time: Float64Array.of(DAY, 2 * DAY, 3 * DAY),
      lines: Int32Array.of(3, 4, 5),
    });
    expect(differences(dated([1, 4, NaN, 16, 25]), { lag: 2 }).values).toEqual(Float64Array.of(NaN, 12, NaN));
    expect([...differences([1, 4, 9, 16], { order: 2 })]).toEqual([2, 2]);
  });

  it('makes a fall a positive loss, and no change a plain 0', () => {
    expect([...losses([100, 50, 50], { from: 'prices' })]).toEqual([Math.LN2, 0]);
    expect([...losses([-0.25, 0], { from: 'returns', percent: true })]).toEqual([25, 0]);
  });

  it('leaves its input alone', () => {
    const values = Float64Array.of(1, 2, 4);
    differences(values, { order: 0 }).fill(0);
    losses(values, { from: 'profit-and-loss' });
    expect([...values]).toEqual([1, 2, 4]);
  });

  it('explains what it cannot transform', () => {
    expectError(() => logReturns(dated([3, 0, 2])), 'invalid-argument', /on line 3 is 0/);
    expectError(() => logReturns([3]), 'too-few-observations');
    expectError(() => logReturns([NaN, 3, NaN], { missing: 'drop' }), 'too-few-observations');
    expectError(() => differences([1, 2], { lag: 2 }), 'too-few-observations');
    expectError(() => losses([1, 2], {} as never), 'invalid-argument', /"prices"/);
    expectError(() => logReturns([1, 2], { percent: 'no' as never }), 'invalid-argument', /percent/);
  });
});

describe('samplingOf', () => {
  const sampled = (count: number, at: (i: number) => number, keep = (_i: number) => true) => {
    const time = Float64Array.from({ length: count }, (_, i) => at(i)).filter((_, i) => keep(i));
    return samplingOf({ values: time.map(() => 1), time });
  };

  it.each([
    ['hour', (i: number) => Date.UTC(2001, 0, 1, i), 8766],
    ['day', (i: number) => Date.UTC(2001, 0, 1 + i), 365.25],
    ['week', (i: number) => Date.UTC(2001, 0, 1 + 7 * i), 52.18],
    ['month', (i: number) => Date.UTC(2001, i), 12],
    ['quarter', (i: number) => Date.UTC(2001, 3 * i), 4],
    ['year', (i: number) => Date.UTC(1001 + i, 0), 1],
  ])('recognises a step of one %s', (name, at, perYear) => {
    const sampling = sampled(3000, at);
    expect(stepName(sampling)).toBe(name);
    expectClose(sampling?.observationsPerYear ?? NaN, perYear, 1e-3);
  });

  it('takes gaps out of the observed time, but not weekends', () => {
    const gappy = sampled(
      1461,
      (i) => i * DAY,
      (i) => i < 400 || i >= 765,
    );
    expectClose(gappy?.spanYears ?? NaN, 4, 1e-12);
    expectClose(gappy?.observedYears ?? NaN, 1096 / 365.25, 1e-12);
    const market = samplingOf(asSeries(exampleSeries('bmw-returns', 'return')));
    expect(stepName(market)).toBe('trading day');
    expect(market?.observedYears).toBe(market?.spanYears);
  });

  it('counts the whole span of a list of claims', () => {
    const claims = samplingOf(asSeries(exampleSeries('danish', 'loss')));
    expect(claims?.record).toBe('events');
    expectClose(claims?.observedYears ?? NaN, 11, 1e-3);
  });

  it('has no answer without two different times', () => {
    for (const data of [[1, 2], dated([1]), dated([NaN, NaN]), { values: [1, 2], time: [5, 5] }]) {
      expect(samplingOf(asSeries(data))).toBeUndefined();
    }
  });
});
