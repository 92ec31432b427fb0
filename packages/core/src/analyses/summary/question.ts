import { isFinancialKind, type Dataset } from '../../plugin/dataset.ts';
import type { AnswerQuantity } from '../../report/quantity.ts';
import type { SummaryOptions } from './options.ts';

const PERIODS = [100, 50, 20, 10, 5, 2];
const LEVELS = [0.99, 0.95, 0.9];

/** What the owner of such data asks, followed by what to give if the record cannot support that. */
export function questionsFor(
  { summary: { kind }, series }: Dataset,
  { level, returnPeriod }: SummaryOptions,
): AnswerQuantity[] {
  const longRun = [level, ...LEVELS.filter((lower) => lower < level)].map((each): AnswerQuantity => ({
    measure: 'value-at-risk',
    level: each,
    when: 'long-run',
  }));
  if (isFinancialKind(kind)) return [{ measure: 'value-at-risk', level, when: 'now' }, ...longRun];
  if (kind === 'losses' || (kind === 'measurements' && !series.time)) return longRun;
  const levels = [returnPeriod, ...PERIODS.filter((shorter) => shorter < returnPeriod)].map(
    (period): AnswerQuantity => ({ measure: 'return-level', period, when: 'now' }),
  );
  return [...levels, ...longRun];
}

/** What stands beside a headline. `worst` is the worst value on record, unless many values share it. */
export function besideOf(
  { measure, level, period = 0, when }: AnswerQuantity,
  worst: number | undefined,
): AnswerQuantity[] {
  if (measure === 'return-level') {
    const rarity: AnswerQuantity[] = worst === undefined ? [] : [{ measure: 'return-period', value: worst }];
    return period > 10 ? [{ measure, period: 10, when }, ...rarity] : rarity;
  }
  if (measure !== 'value-at-risk') return [];
  const shortfall: AnswerQuantity = { measure: 'expected-shortfall', level, when };
  return when === 'now'
    ? [shortfall, { measure, level, when: 'long-run' }, { measure: 'track-record', level }]
    : [shortfall];
}
