import { expect, it } from 'vitest';
import { forecastScores } from '../index.ts';

it('scores each forecast as the formulas do', () => {
  const record = { level: 0.75, losses: [1, 6], valueAtRisk: [2, 2], expectedShortfall: [4, 4] };
  expect([...forecastScores(record)]).toEqual([0.25, 3]);
  const [calm, violation] = forecastScores(record, { score: 'fissler-ziegel' });
  expect(calm).toBeCloseTo(Math.log(4) - 0.5, 14);
  expect(violation).toBeCloseTo(Math.log(4) + 3.5, 14);
});
