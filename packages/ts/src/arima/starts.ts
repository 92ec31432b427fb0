import { regressOnLags, type Term } from '../correlation/lag-regression.ts';
import { solveYuleWalker, type Autoregression } from '../correlation/levinson.ts';
import { laggedDot } from '../correlation/products.ts';
import { FACTOR_NAMES, sideOf, type Orders } from './coordinates.ts';
import { recurse } from './lattice.ts';
import { AUTOREGRESSIVE, multiply, MOVING_AVERAGE, type Coefficients } from './polynomials.ts';
import type { Problem } from './problem.ts';
import type { Factors } from './process.ts';

/** The Yule-Walker autoregression of values whose mean is 0 and whose mean square is 1. */
export function autoregression(values: Float64Array, order: number): Autoregression {
  const { length } = values;
  return solveYuleWalker(
    Float64Array.from(
      { length: order + 1 },
      (_, lag) => laggedDot(values, values, lag, lag, length) / length,
    ),
  );
}

/** Hannan and Rissanen's start: a regression on past values, and on the errors of a long autoregression. */
export function regressionStart({ bridged, period }: Problem, orders: Orders): Factors {
  const errors = new Float64Array(bridged.length);
  if (orders.ma + orders.sma > 0) {
    const wanted = 6 + orders.ar + 2 * orders.ma + period * (orders.sar + 2 * orders.sma);
    const order = Math.min(wanted, Math.floor(bridged.length / 4));
    recurse({ ar: autoregression(bridged, order).coefficients, ma: [] }, bridged, errors, order);
  }
  const terms = FACTOR_NAMES.flatMap((name) =>
    Array.from({ length: orders[name] }, (_, i): Term => ({
      values: sideOf(name) === AUTOREGRESSIVE ? bridged : errors,
      lag: (i + 1) * (name === 'sar' || name === 'sma' ? period : 1),
    })),
  );
  const coefficients = Array.from(regressOnLags(bridged, terms).coefficients);
  const [ar, ma, sar, sma] = FACTOR_NAMES.map((name) => coefficients.splice(0, orders[name]));
  return { ar, ma, sar, sma };
}

/**
 * Starts at which an AR and an MA factor nearly cancel close to the unit circle. Each such pair models a narrow
 * peak or trough of the spectrum, and has a maximum of its own that a search from 0 seldom reaches.
 */
export function cancellingStarts(problem: Problem, orders: Orders): Factors[] {
  const withPair = (degree: number, factor: (radius: number) => Coefficients): Factors => {
    const base = regressionStart(problem, { ...orders, ar: orders.ar - degree, ma: orders.ma - degree });
    const ma = factor(0.85).map((value) => -value);
    return {
      ...base,
      ar: multiply(base.ar, factor(0.9), 1, AUTOREGRESSIVE),
      ma: multiply(base.ma, ma, 1, MOVING_AVERAGE),
    };
  };
  const shared = Math.min(orders.ar, orders.ma);
  const signs = shared >= 1 ? [1, -1] : [];
  const angles = shared >= 2 ? [1, 2, 3, 4, 5].map((k) => (k * Math.PI) / 6) : [];
  return [
    ...signs.map((sign) => withPair(1, (radius) => [sign * radius])),
    ...angles.map((angle) => withPair(2, (radius) => [2 * radius * Math.cos(angle), -radius * radius])),
  ];
}
