import type { ParameterSpec } from '@ra/core/internal/likelihood';
import { raiseOrder, toPartials } from '../correlation/levinson.ts';
import {
  AUTOREGRESSIVE,
  makeInvertible,
  MOVING_AVERAGE,
  rootsOutside,
  zeros,
  type Side,
} from './polynomials.ts';
import type { Factors } from './process.ts';

export type FactorName = keyof Factors;

/** The number of coefficients in each factor. */
export type Orders = Readonly<Record<FactorName, number>>;

export const FACTOR_NAMES: readonly FactorName[] = ['ar', 'ma', 'sar', 'sma'];

export const sideOf = (name: FactorName): Side =>
  name === 'ar' || name === 'sar' ? AUTOREGRESSIVE : MOVING_AVERAGE;

export const countOf = ({ ar, ma, sar, sma }: Orders): number => ar + ma + sar + sma;

/** Whether every root of every factor is further from 0 than `radius`. */
export function allRootsOutside(factors: Factors, radius: number): boolean {
  return FACTOR_NAMES.every((name) => rootsOutside(factors[name], sideOf(name), radius));
}

/** Whether an AR root is nearer to 0 than `radius`. */
export function hasUnitRoot({ ar, sar }: Factors, radius: number): boolean {
  return !(rootsOutside(ar, AUTOREGRESSIVE, radius) && rootsOutside(sar, AUTOREGRESSIVE, radius));
}

/** The tanh of this is 1 - 3e-8. Nearer to a unit root than that, the autocovariances are mostly rounding. */
const LIMIT = 9;

interface Block {
  readonly name: FactorName;
  readonly start: number;
  readonly count: number;
  /** Whether none of its coefficients is held. */
  readonly free: boolean;
  readonly asPartials: boolean;
}

/**
 * Where the search moves. An AR factor is the inverse tanh of its partial autocorrelations, so that it stays
 * stationary, unless some of it is held. An MA factor is left as it is: mirroring a root in the unit circle
 * does not change the likelihood, so a bound there would trap the search on a zero slope.
 */
export class Coordinates {
  readonly size: number;
  readonly parameters: ParameterSpec[] = [];
  private readonly blocks: Block[];

  constructor(orders: Orders, held: readonly string[] = []) {
    this.blocks = FACTOR_NAMES.map((name) => {
      const names = Array.from({ length: orders[name] }, (_, i) => `${name}${i + 1}`);
      const free = !names.some((each) => held.includes(each));
      const asPartials = free && sideOf(name) === AUTOREGRESSIVE;
      const start = this.parameters.length;
      for (const each of names)
        this.parameters.push(asPartials ? { name: each, lower: -LIMIT, upper: LIMIT } : { name: each });
      return { name, start, count: names.length, free, asPartials };
    });
    this.size = this.parameters.length;
  }

  toFactors(theta: ArrayLike<number>): Factors {
    const [ar, ma, sar, sma] = this.blocks.map(({ start, count, asPartials }) => {
      const coefficients = zeros(count);
      for (let i = 0; i < count; i++) {
        if (asPartials) raiseOrder(coefficients, i, Math.tanh(theta[start + i]));
        else coefficients[i] = theta[start + i];
      }
      return coefficients;
    });
    return { ar, ma, sar, sma };
  }

  /** Cuts or pads each factor to its order, and pulls its roots outside the unit circle. */
  fromFactors(factors: Partial<Factors>): number[] {
    return this.blocks.flatMap(({ name, count, asPartials }) => {
      let coefficients = zeros(count).map((_, i) => factors[name]?.[i] || 0);
      for (let round = 0; round < 500 && !rootsOutside(coefficients, sideOf(name), 1.001); round++) {
        coefficients = coefficients.map((value, i) => value * 0.95 ** (i + 1));
      }
      return asPartials && toPartials(coefficients) ? coefficients.map(Math.atanh) : coefficients;
    });
  }

  /** The point with the same likelihood whose MA factors are invertible; `theta` itself if they are. */
  mirror(theta: Float64Array): Float64Array {
    let result = theta;
    for (const { name, start, count, free } of this.blocks) {
      if (!free || sideOf(name) === AUTOREGRESSIVE) continue;
      const ma = Array.from(theta.subarray(start, start + count));
      const mirrored = makeInvertible(ma);
      if (mirrored === ma) continue;
      result = result.slice();
      result.set(mirrored, start);
    }
    return result;
  }
}
