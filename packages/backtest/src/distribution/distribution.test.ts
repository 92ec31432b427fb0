import { expect, it } from 'vitest';
import { expectClose } from '../../../../tooling/testing/index.ts';
import { berkowitzTest, probabilityHistogram } from '../index.ts';
import { normalRecord, recordWith, reference } from '../testing/records.ts';

it('agrees with R', () => {
  const record = normalRecord();
  const { statistic, mean, sd } = berkowitzTest(record);
  expectClose(statistic, reference.berkowitz.statistic, 1e-9);
  expectClose(mean, reference.berkowitz.mean, 1e-5);
  expectClose(sd, reference.berkowitz.sd, 1e-5);
  expect(probabilityHistogram(record, { bins: 10 }).counts).toEqual(reference.histogram);
});

it('is defined for an empty tail, one loss in it, and a loss that was ruled out', () => {
  const test = (first) =>
    berkowitzTest({
      ...recordWith(1000, []),
      tailProbability: new Float64Array(1000).fill(0.5).fill(first, 0, 1),
    });
  expectClose(test(0.5).statistic, -2000 * Math.log(0.99), 1e-12);
  expect(test(1e-300).statistic).toSatisfy((value) => value > 1000 && value < Infinity);
  expect(test(0)).toMatchObject({
    statistic: Infinity,
    pValue: 0,
    findings: [{ code: 'impossible-losses' }],
  });
});

it('counts both ends of the range', () => {
  const histogram = probabilityHistogram({ ...recordWith(4, []), tailProbability: [0, 0.1, 0.2, 1] });
  expect(histogram).toMatchObject({ counts: [1, 3], statistic: 1, df: 1 });
});
