import { isFinancialKind, type AnswerQuantity, type Dataset, type Method } from '@ra/core/plugin';

const MEASURES: readonly AnswerQuantity['measure'][] = [
  'value-at-risk',
  'expected-shortfall',
  'track-record',
];

/** The ways to estimate a position's coming risk: the model that fits best, and two common ones to compare it with. */
export function methodsFor(
  { summary: { kind } }: Dataset,
  { measure, level, horizon = 1, when }: AnswerQuantity,
): Method[] {
  if (!isFinancialKind(kind) || !MEASURES.includes(measure) || level === undefined || when === 'long-run')
    return [];
  const alone = { level, horizon, compare: false };
  return [
    {
      title: 'Best volatility model',
      options: { level, ...(horizon > 1 && { horizon }) },
      suitability: 80,
      reason: 'This method leads because it lets the data choose the model.',
      figure: { id: 'var-band' },
    },
    {
      title: 'GARCH with t tails',
      options: { ...alone, model: 'garch', innovations: 't' },
      suitability: 0,
      reason: 'It is the textbook model, in which a rise and a fall of one size raise the risk alike.',
    },
    {
      title: 'EWMA (RiskMetrics)',
      options: { ...alone, model: 'ewma' },
      suitability: 0,
      reason: 'It takes shocks to be normal, which tends to understate large losses, and it has no interval.',
    },
  ];
}
