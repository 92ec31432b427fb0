import type { NamedSeries, Tail } from '@ra/core';
import { copySeries, observedSeries, samplingOf, stepName } from '@ra/core/internal/series';
import type { DataKind, Dataset } from '@ra/core/plugin';

/** The series that is modelled, and the words for it. */
export interface Subject {
  /** For financial data the returns, so that parameters have their usual signs and a fall is drawn downwards. */
  readonly series: NamedSeries;
  readonly isFinancial: boolean;
  /** Whether it was made from prices, as log-returns in percent. */
  readonly isLogReturn: boolean;
  /** The bad end of `series`. */
  readonly tail: Tail;
  /** One value and several: "return", "returns". */
  readonly noun: string;
  readonly nouns: string;
  /** "trading day", or "step" where no word fits. */
  readonly step: string;
  readonly stepsPerYear?: number;
  /** How many values there are before the window is cut. */
  readonly available: number;
  /** Statements that make `series` from the dataset's, under the name `data`. */
  readonly code: readonly string[];
}

export const isFinancialKind = (kind: DataKind): boolean =>
  kind === 'prices' || kind === 'returns' || kind === 'profit-and-loss';

export function subjectOf(dataset: Dataset, window: number): Subject {
  const { kind, column, tail: badEnd } = dataset.summary;
  const isFinancial = isFinancialKind(kind);
  const observed = observedSeries(dataset.series, 'drop');
  const available = observed.values.length;
  const latest = copySeries(observed, Math.max(0, available - window));
  const sampling = samplingOf(latest);
  const step = stepName(sampling).replace(/observation|event/, 'step');
  const [noun, nouns] = !isFinancial
    ? ['value', 'values']
    : kind === 'profit-and-loss'
      ? ['profit or loss', 'profits and losses']
      : ['return', 'returns'];
  const name = !isFinancial ? dataset.series.name : kind === 'prices' ? `${column} return` : column;
  const { unit } = dataset.series;
  // The losses of a short position are the returns already.
  const negate = isFinancial && badEnd === 'lower';
  const cut = available > window ? `.slice(-${window})` : '';
  return {
    series: {
      ...latest,
      name,
      ...(unit && { unit }),
      values: negate ? latest.values.map((loss) => 0 - loss) : latest.values,
    },
    isFinancial,
    isLogReturn: kind === 'prices',
    tail: negate ? 'lower' : dataset.tail,
    noun,
    nouns,
    step,
    stepsPerYear: sampling?.observationsPerYear,
    available,
    code: [
      ...(negate ? [`// The model is of ${nouns}, so it answers with losses as negative numbers.`] : []),
      `const data = series.values.filter(Number.isFinite)${cut}${negate ? '.map((loss) => -loss)' : ''};`,
    ],
  };
}
