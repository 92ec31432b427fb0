// A dataset's kind is found from one column, and the others are taken to be the same. These checks test that.
import type { LossOptions, NamedSeries } from '@ra/core';
import { orderStatistic } from '@ra/core/internal/numerics';
import { leadingValues, looksLikePrices, usualChange } from '@ra/core/internal/series';

/** What a column seems to be, where that is not what it was taken for. */
export type Likeness = 'volume' | 'id' | 'rate' | 'signed' | 'noise' | 'other-scale';

/** A column that is not of the kind that it was taken for. */
export interface Stranger {
  readonly name: string;
  readonly likeness: Likeness;
  /** Whether its changes cannot even be taken, as those of a price at or below 0 cannot. */
  readonly unusable?: boolean;
}

type RateScale = NonNullable<LossOptions['rateScale']>;

const named = (words: string) => (name: string) =>
  new RegExp(`(^|[^a-z])(${words})($|[^a-z])`, 'i').test(name.replace(/([a-z])([A-Z])/g, '$1 $2'));

const isVolume = named('volumes?|turnover|open.interest');
const isId = named('id|code|permno|gvkey|cusip');
const isBasisPoints = named('bps?|basis.points?');
const isRate = named(
  'yields?|yld|ytm|rates?|spreads?|oas|libor|euribor|sofr|fedfunds|t.?bills?|d?gs\\d+|\\d+.?(y|yr|year|mo)',
);
/** An exchange rate is a price, and so is a fund of high-yield or 20-year bonds. */
const isPrice = named(
  'price|close|nav|etf|fund|futures?|exchange|fx|(usd|eur|gbp|jpy|chf){2}|(usd|eur|gbp|jpy|chf).(usd|eur|gbp|jpy|chf)',
);

/** Few yields are higher than this, in percent. */
const HIGHEST_YIELD = 25;

function usualSize(values: readonly number[]): number {
  return values.length === 0 ? NaN : orderStatistic(Float64Array.from(values, Math.abs), values.length >> 1);
}

/** Whole numbers that only ever rise, as row numbers and years do. */
function countsUp(values: readonly number[]): boolean {
  const rises = values.every((value, i) => Number.isInteger(value) && (i === 0 || value >= values[i - 1]));
  return rises && values.length >= 20 && values[0] < values[values.length - 1];
}

/** The scale that a column's unit or name gives its rates. */
export function statedScale({ name, unit = '' }: NamedSeries): RateScale | undefined {
  if (isBasisPoints(unit) || isBasisPoints(name)) return 'bp';
  return unit === '%' ? 'percent' : undefined;
}

function unlikePrices(column: NamedSeries, amongRates: boolean): Likeness | undefined {
  const { name } = column;
  const values = leadingValues(column.values);
  if (isVolume(name)) return 'volume';
  if (isId(name) || countsUp(values)) return 'id';
  if (!looksLikePrices(values)) return values.some((value) => value <= 0) ? 'signed' : 'noise';
  const isSmall = usualSize(values) < HIGHEST_YIELD;
  return !isPrice(name) && (statedScale(column) || (isSmall && (amongRates || isRate(name))))
    ? 'rate'
    : undefined;
}

/** The columns that do not pass for prices. Beside yields, any small walk is taken for another yield. */
export function notPrices(columns: readonly NamedSeries[], amongRates: boolean = false): Stranger[] {
  return columns.flatMap((column) => {
    const likeness = unlikePrices(column, amongRates);
    if (!likeness) return [];
    return [{ name: column.name, likeness, unusable: column.values.some((value) => value <= 0) }];
  });
}

/** The columns that state no scale, and do not pass for rates on the scale of `own`. */
export function notRates(columns: readonly NamedSeries[], own: NamedSeries): Stranger[] {
  const sizes = (values: readonly number[]): number[] => [usualSize(values), usualChange(values, 1)];
  const usual = sizes(leadingValues(own.values));
  return columns.flatMap((column): Stranger[] => {
    const { name } = column;
    const values = leadingValues(column.values);
    if (statedScale(column)) return [];
    if (isId(name) || countsUp(values)) return [{ name, likeness: 'id' }];
    // A rate near 0 is small but still moves, and a policy rate seldom moves but is not small.
    const ratios = sizes(values).map((size, k) => size / usual[k]);
    const isApart = ratios.every((ratio) => ratio > 10) || ratios.every((ratio) => ratio < 1 / 30);
    return isApart ? [{ name, likeness: 'other-scale' }] : [];
  });
}
