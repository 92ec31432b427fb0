// What a record can support, and what it is like: what the summary's choice of a method rests on.
import { optional } from '@ra/core/internal/kit';
import { sampleMean } from '@ra/core/internal/numerics';
import { isFinancialKind, type AnswerQuantity, type Dataset } from '@ra/core/plugin';
import { fitGev } from '../../fits/gev.ts';
import type { GevFit } from '../../fits/types.ts';
import type { BlockChoices } from './block-options.ts';
import { isSound } from './checks.ts';
import { chosenExtremes, usualExtremes, type Extremes } from './extremes.ts';
import { variesWidely } from './outliers.ts';
import { perDataset, recordFor } from './record.ts';

/** The record's length in what its return periods count: years, or the rows of a list of extremes without dates. */
export function lengthOf(dataset: Dataset): number {
  const { summary, series } = dataset;
  if (summary.kind !== 'maxima') return recordFor(dataset).years;
  const perYear = series.time ? usualExtremes(dataset)?.perYear : 1;
  return perYear && perYear >= 1 ? summary.count / perYear : recordFor(dataset).years;
}

/** Ten times the record's length. Under five years it is less, since they hardly show how years differ. */
export function longestPeriod(dataset: Dataset): number {
  // Ten calendar years may lack a few days.
  const years = 1.03 * lengthOf(dataset);
  return years * Math.min(10, 2 * years);
}

/** Whether the record can support a return level, or the return period of a value. */
export function supportsPeriod(dataset: Dataset, { measure, period = 2 }: AnswerQuantity): boolean {
  const asked = measure === 'return-level' || measure === 'return-period';
  return asked && !isFinancialKind(dataset.summary.kind) && period <= longestPeriod(dataset);
}

/** The options of `maxima` and `peaks` that give such a quantity, without those that are their defaults. */
export function periodOptions({ period, value }: AnswerQuantity): Record<string, number[]> {
  if (value !== undefined) return { values: [value], returnPeriod: [2] };
  return period === undefined || period === 100
    ? {}
    : { returnPeriod: period > 10 ? [period, 10] : [period] };
}

/** One extreme for each year, or for each row of a list without dates. */
export interface Annual {
  readonly extremes: Extremes;
  /** The options that give them. */
  readonly choices: Pick<BlockChoices, 'block' | 'startMonth'>;
  /** Whether they are like floods and rain, whose shape is known to lie near 0.1. */
  readonly floodLike: boolean;
  /** The GEV by maximum likelihood, if it has a regular maximum. */
  readonly fit: GevFit | undefined;
}

/** Whether the extremes are several times the usual value of a series that is never negative, as floods are. */
function towersOver(extremes: Float64Array, { series, summary }: Dataset): boolean {
  let total = 0;
  for (const value of series.values) {
    if (value < 0) return false;
    if (value > 0) total += value;
  }
  return sampleMean(extremes) > (3 * total) / summary.count;
}

export const annualOf: (dataset: Dataset) => Annual | undefined = /* @__PURE__ */ perDataset((dataset) => {
  const { series, summary, tail } = dataset;
  const usual = usualExtremes(dataset);
  const yearly = series.time ? usual?.perYear === 1 : summary.kind === 'maxima';
  if (!yearly && !(series.time && lengthOf(dataset) >= 9.9)) return undefined;
  const startMonth = yearly ? usual?.splitSeason()?.startMonth : undefined;
  const choices: Annual['choices'] = yearly ? { ...(startMonth && { startMonth }) } : { block: 'year' };
  const extremes = optional(() => chosenExtremes(dataset, choices));
  if (!extremes || extremes.series.values.length < 5) return undefined;
  const { values } = extremes.series;
  const fit = optional(() => fitGev(values, { tail }));
  return {
    extremes,
    choices,
    floodLike:
      tail === 'upper' &&
      (variesWidely(values) || (variesWidely(values, 0.08) && towersOver(values, dataset))),
    fit: fit && isSound(fit) ? fit : undefined,
  };
});

/** The value at which the top of the record is heaped, as by a policy limit or the end of a gauge. */
export const limitOf: (dataset: Dataset) => number | undefined = /* @__PURE__ */ perDataset((dataset) => {
  const { values } = dataset.series;
  if (dataset.tail === 'lower') return undefined;
  // The flat crest of one flood is one occasion.
  const apart = dataset.summary.kind === 'measurements' && dataset.sampling?.record === 'regular' ? 2 : 1;
  let [top, next, occasions, nextOccasions, last, nextLast] = [-Infinity, -Infinity, 0, 0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= next)) continue;
    if (value > top)
      [next, nextOccasions, nextLast, top, occasions, last] = [top, occasions, last, value, 1, i];
    else if (value === top) [occasions, last] = [occasions + Number(i - last >= apart), i];
    else if (value > next) [next, nextOccasions, nextLast] = [value, 1, i];
    else [nextOccasions, nextLast] = [nextOccasions + Number(i - nextLast >= apart), i];
  }
  // Rounding ties values too, but about as often at the next one.
  return occasions > 2 * nextOccasions + 1 && next > -Infinity ? top : undefined;
});
