import type { NamedSeries, Tail } from '@ra/core';
import { copySeries, observedSeries, samplingOf, type Sampling } from '@ra/core/internal/series';
import type { DataKind, Dataset, Recorder } from '@ra/core/plugin';
import type { CompoundingOptions } from '../../volatility/compounding.ts';
import { losesByFalls, subjectOf } from '../subject.ts';

/** The values that are modelled. In the code they are `data`. */
export interface Sample {
  /** For financial data the returns, so that parameters have their usual signs and a fall is drawn downwards. */
  readonly series: NamedSeries;
  readonly sampling?: Sampling;
  readonly kind: DataKind;
  readonly isFinancial: boolean;
  /** The bad end of `series`. */
  readonly tail: Tail;
  /** Whether a loss is a negative value of `series`, and is shown as a positive one. */
  readonly isMirrored: boolean;
  /** Given for simple returns. */
  readonly compounding?: CompoundingOptions;
  /** How many values there are before the latest are cut off. */
  readonly available: number;
}

export function sampleOf(dataset: Dataset, latest: number, code: Recorder): Sample {
  const { kind } = dataset.summary;
  const { series: whole, sampling, isFinancial } = subjectOf(dataset);
  const observed = observedSeries(whole, 'drop');
  const available = observed.values.length;
  const isCut = available > latest;
  const series = { ...whole, ...copySeries(observed, -latest) };
  const isMirrored = losesByFalls(dataset);
  const moves = kind === 'profit-and-loss' ? 'profits and losses' : kind === 'rates' ? 'changes' : 'returns';
  if (isMirrored) code.write(`// The model is of ${moves}, so it answers with losses as negative numbers.`);
  code.define(
    'data',
    `series.values.filter(Number.isFinite)${isCut ? `.slice(-${latest})` : ''}${isMirrored ? '.map((loss) => -loss)' : ''}`,
  );
  return {
    series,
    sampling: (isCut ? undefined : sampling) ?? samplingOf(series),
    kind,
    isFinancial,
    tail: isMirrored ? 'lower' : dataset.tail,
    isMirrored,
    ...(isFinancial &&
      dataset.compounding === 'simple' && {
        compounding: { compound: 'returns', percent: series.unit === '%' },
      }),
    available,
  };
}
