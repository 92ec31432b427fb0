import { checkFinite, checkOptions } from '@ra/core/internal';
import type { Named, Valuation } from './valuation.ts';

/** Shares, or anything else whose value is proportional to one price. */
export interface StockPosition extends Named {
  readonly type: 'stock';
  /** The name of its price's risk factor. */
  readonly factor: string;
  /** The money held; negative if short. */
  readonly value: number;
}

export function valueStock(position: StockPosition): Valuation {
  checkOptions(position, ['type', 'name', 'factor', 'value']);
  const value = checkFinite('value', position.value);
  return {
    value,
    inputs: [[position.factor, 'price']],
    revalue([returns], _elapsed, losses) {
      for (let t = 0; t < losses.length; t++) losses[t] = -value * Math.expm1(returns[t]);
    },
    derivatives: () => ({ theta: 0, gradient: [value], hessian: [[value]] }),
  };
}
