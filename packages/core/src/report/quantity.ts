/** What an answer is a figure for. Only answers of one quantity are ever compared. */
export interface AnswerQuantity {
  /** `'track-record'` is whether forecasts at `level` held. */
  readonly measure:
    'return-level' | 'return-period' | 'value-at-risk' | 'expected-shortfall' | 'track-record';
  /** The risk level of a VaR, an expected shortfall or a track record. */
  readonly level?: number;
  /** The period of a return level, in years; for a list of extremes without dates, in its own blocks. */
  readonly period?: number;
  /** The value that a return period is of. */
  readonly value?: number;
  /** How many steps a loss is summed over; 1 by default. */
  readonly horizon?: number;
  /** Left out by a model in which nothing changes, whose figure is for both. */
  readonly when?: 'now' | 'long-run';
}

/** Whether two figures are of one quantity, and so can be compared. */
export function isSameQuantity(a: AnswerQuantity, b: AnswerQuantity): boolean {
  return (
    a.measure === b.measure &&
    a.level === b.level &&
    a.period === b.period &&
    a.value === b.value &&
    (a.horizon ?? 1) === (b.horizon ?? 1) &&
    (a.when ?? b.when) === (b.when ?? a.when)
  );
}

export function answerFor<T extends { readonly quantity?: AnswerQuantity }>(
  answers: readonly T[],
  wanted: AnswerQuantity,
): T | undefined {
  return answers.find(({ quantity }) => quantity && isSameQuantity(quantity, wanted));
}
