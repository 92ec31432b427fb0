import { leadingValues, looksLikePrices, wandering } from '@ra/core/internal/series';
import type { Column } from '../table.ts';
import { isClose, isFactor, isPrice, isRate, isReturn } from './names.ts';

export const isTicker = (name: string): boolean => /^\^?[A-Z][A-Z\d]{0,6}(?:[.=/-][A-Z]{1,3})?$/.test(name);

/** A ticker that is no word. */
const MEANINGLESS = 'XYZ';

/** Whether there are enough values to tell, and they wander as prices do. */
export function arePrices(values: readonly number[]): boolean {
  const memory = wandering(values);
  return values.length >= 30 && memory > 0.3 && memory < 0.85 && looksLikePrices(values);
}

function areReturns(values: readonly number[]): boolean {
  const falls = values.filter((value) => value < 0).length / values.length;
  return values.length >= 30 && falls > 0.25 && falls < 0.65 && wandering(values) < 0.15;
}

const markets = /* @__PURE__ */ new WeakMap<readonly Column[], boolean>();

/** Whether a table holds the prices or the returns of several assets, under their tickers. */
function isMarket(columns: readonly Column[]): boolean {
  let known = markets.get(columns);
  if (known === undefined) {
    const measured = columns.filter(({ role }) => role === 'measurement');
    const tickers = measured.length >= 3 && measured.every(({ name }) => isTicker(name) && !isClose(name));
    const sample = tickers ? measured.slice(0, 6).map(({ values }) => leadingValues(values ?? [])) : [];
    const mostly = (test: typeof arePrices): boolean => sample.filter(test).length > 0.8 * sample.length;
    markets.set(columns, (known = mostly(arePrices) || mostly(areReturns)));
  }
  return known;
}

/** The name to judge a column by. Among tickers, COST is no loss, SNOW no hazard and DOW no day of the week. */
export function tellingName(name: string, columns: readonly Column[]): string {
  if (!isTicker(name) || !isMarket(columns)) return name;
  return [isPrice, isRate, isReturn, isFactor].some((test) => test(name)) || /^P&?N?L$/.test(name)
    ? name
    : MEANINGLESS;
}
