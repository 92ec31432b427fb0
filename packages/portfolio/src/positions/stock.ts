import { checkFinite, checkOptions } from '@ra/core/internal/checks';
import type { Named, Valuation } from './valuation.ts';

/** Shares, or anything else whose value is proportional to one price. */
export interface StockPosition extends Named {
  readonly type: 'stock';
  /** The name of its price's risk factor. */
  readonly factor: string;
  /** The money held; negative if short. */
  readonly value: number;
}

/** eˣ - 1. For the usual small return the series is exact to rounding, and quicker than `Math.expm1`. */
function simpleReturn(x: number): number {
  if (!(Math.abs(x) < 0.1)) return Math.expm1(x);
  const square = x * x;
  const even = 1 / 2 + square * (1 / 24 + square * (1 / 720 + square * (1 / 40320 + square / 3628800)));
  const odd = 1 / 6 + square * (1 / 120 + square * (1 / 5040 + square / 362880));
  return x + square * (even + x * odd);
}

export function valueStock(position: StockPosition): Valuation {
  checkOptions(position, ['type', 'name', 'factor', 'value']);
  const value = checkFinite('value', position.value);
  return {
    value,
    inputs: [[position.factor, 'price']],
    revalue([returns], _elapsed, losses) {
      for (let t = 0; t < losses.length; t++) losses[t] = -value * simpleReturn(returns[t]);
    },
    derivatives: () => ({ theta: 0, gradient: [value], hessian: [[value]] }),
  };
}
