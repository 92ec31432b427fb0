import { expect, it } from 'vitest';
import { expectError } from '../../../../tooling/testing/index.ts';
import { kupiecTest, trackRecord, violationIndices } from '../index.ts';

const level = 0.99;
const negate = (values) => values.map((value) => -value);
const [losses, valueAtRisk, expectedShortfall] = [
  [1, 3, 2, -4],
  [2, 2, 2, 2],
  [3, 3, 3, 3],
];

it('reads each sign convention as the same record', () => {
  const plain = trackRecord({ level, losses, valueAtRisk, expectedShortfall });
  expect([...violationIndices(plain)]).toEqual([1]);
  expect(trackRecord({ level, returns: negate(losses), valueAtRisk, expectedShortfall })).toEqual(plain);
  const negative = {
    level,
    returns: negate(losses),
    valueAtRisk: negate(valueAtRisk),
    expectedShortfall: negate(expectedShortfall),
  };
  expect(trackRecord({ ...negative, riskSign: 'negative' })).toEqual(plain);
  expect(trackRecord(negative)).toMatchObject({ ...plain, findings: [{ code: 'assumed-sign' }] });
  expectError(() => trackRecord({ level, losses, valueAtRisk: [1, -1, 1, -1] }), 'ambiguous-sign');
});

it('does not turn round a VaR that is truly a gain', () => {
  const gains = { losses: [-10, -7, -11, -9], valueAtRisk: [-8, -8, -8, -8] };
  const mirrored = { returns: negate(gains.losses), valueAtRisk: negate(gains.valueAtRisk) };
  const shortfall = [-7.5, -7.5, -7.5, -7.5];
  for (const columns of [gains, mirrored])
    expectError(() => trackRecord({ level, ...columns }), 'ambiguous-sign', /a gain or for a loss/);
  for (const settled of [
    { ...gains, riskSign: 'positive' },
    { ...gains, expectedShortfall: shortfall },
    { ...mirrored, expectedShortfall: negate(shortfall) },
  ]) {
    expect([...trackRecord({ level, ...settled }).valueAtRisk]).toEqual(gains.valueAtRisk);
  }
});

it('leaves out gaps only where it may', () => {
  const gappy = { level, losses, valueAtRisk: [NaN, 2, 2, 2] };
  expectError(() => kupiecTest(gappy), 'missing-values', /valueAtRisk\[0\]/);
  expect(trackRecord({ ...gappy, missing: 'drop' })).toMatchObject({
    losses: Float64Array.of(3, 2, -4),
    findings: [{ code: 'gaps-skipped' }],
  });
  const dated = { ...gappy, time: [1, 2, 3, 4] };
  expect(kupiecTest(dated).n).toBe(3);
  expect([...violationIndices(dated)]).toEqual([1]);
});

it.each([
  [{ level: 0.01 }, /write 0.99/],
  [{ level: 99 }, /write 0.99/],
  [{ valueAtRisk: [2] }, /4 losses but 1/],
  [{ valueAtRisk: [2, 2, Infinity, 2] }, /valueAtRisk\[2\]/],
  [{ expectedShortfall: [3, 1, 3, 3] }, /swapped/],
  [{ losses: { values: losses, lines: [2, 3, 4, 5] }, expectedShortfall: [3, 1, 3, 3] }, /they are 1 and 2/],
  [{ tailProbability: [0, 0, 0, 50] }, /probability/],
  [{ returns: losses }, /either/],
  [{ var: [] }, /no option "var"/],
  [
    {
      losses: { values: losses, time: [1, 2, 3, 4] },
      valueAtRisk: { values: valueAtRisk, time: [0, 1, 2, 3] },
    },
    /different times/,
  ],
])('refuses %j', (change, message) => {
  expectError(() => trackRecord({ level, losses, valueAtRisk, ...change }), 'invalid-argument', message);
});
