import { toPartials } from '../correlation/levinson.ts';

/** Coefficients from lag 1: 1 - Σ cₖ Bᵏ on the autoregressive side, and 1 + Σ cₖ Bᵏ on the other. */
export type Coefficients = readonly number[];

export const AUTOREGRESSIVE = -1;
export const MOVING_AVERAGE = 1;
export type Side = typeof AUTOREGRESSIVE | typeof MOVING_AVERAGE;

/** An array that the engine stores as doubles from the start, so that loops over it stay fast. */
export function zeros(length: number): number[] {
  const array = [0.5];
  array.pop();
  for (let i = 0; i < length; i++) array.push(0);
  return array;
}

/** The product of a polynomial in B and one in B to the power `period`. */
export function multiply(plain: Coefficients, seasonal: Coefficients, period: number, side: Side): number[] {
  const product = zeros(plain.length + period * seasonal.length);
  for (let i = 0; i < plain.length; i++) product[i] = plain[i];
  for (let j = 0; j < seasonal.length; j++) {
    const lag = (j + 1) * period;
    product[lag - 1] += seasonal[j];
    for (let i = 0; i < plain.length; i++) product[lag + i] += side * plain[i] * seasonal[j];
  }
  return product;
}

/** (1 - B)ᵈ (1 - Bˢ)ᴰ, as autoregressive coefficients. */
export function differencing(differences: number, seasonalDifferences: number, period: number): number[] {
  let product = zeros(0);
  for (let i = 0; i < differences + seasonalDifferences; i++) {
    product = multiply(product, [1], i < differences ? 1 : period, AUTOREGRESSIVE);
  }
  return product;
}

/** The lags whose coefficient is not 0. Most of a seasonal polynomial is. */
export function activeLags(coefficients: Coefficients): number[] {
  const lags: number[] = [];
  for (let i = 0; i < coefficients.length; i++) if (coefficients[i] !== 0) lags.push(i + 1);
  return lags;
}

/** Σ cₖ values[at - k] over `lags`, taking what lies before the start as 0. */
export function weighPast(
  coefficients: Coefficients,
  lags: readonly number[],
  values: ArrayLike<number>,
  at: number,
): number {
  let sum = 0;
  for (let i = 0; i < lags.length && lags[i] <= at; i++)
    sum += coefficients[lags[i] - 1] * values[at - lags[i]];
  return sum;
}

/** Whether every root is further from 0 than `radius`. */
export function rootsOutside(coefficients: Coefficients, side: Side, radius: number = 1): boolean {
  const scaled = zeros(coefficients.length);
  for (let i = 0, power = -side * radius; i < scaled.length; i++, power *= radius)
    scaled[i] = coefficients[i] * power;
  return toPartials(scaled);
}

export type Complex = readonly [real: number, imaginary: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const reciprocal = ([a, b]: Complex): Complex => [a / (a * a + b * b), -b / (a * a + b * b)];

export const distance = (a: Complex, b: Complex): number => Math.hypot(...minus(a, b));

/** The reciprocals of the roots, by the Durand-Kerner iteration. */
export function inverseRoots(coefficients: Coefficients, side: Side): Complex[] {
  const roots = coefficients.map((_, i): Complex => {
    const angle = 0.4 + (2 * Math.PI * i) / coefficients.length;
    return [0.9 * Math.cos(angle), 0.9 * Math.sin(angle)];
  });
  for (let round = 0, moved = Infinity; round < 500 && moved > 1e-14; round++) {
    moved = 0;
    roots.forEach((root, i) => {
      let step = coefficients.reduce<Complex>(
        (value, c) => minus(times(value, root), [-side * c, 0]),
        [1, 0],
      );
      for (const other of roots) if (other !== root) step = times(step, reciprocal(minus(root, other)));
      roots[i] = minus(root, step);
      moved = Math.max(moved, Math.hypot(...step));
    });
  }
  return roots;
}

/** The invertible moving average with the same autocorrelations: each root inside the unit circle is mirrored. */
export function makeInvertible(ma: Coefficients): Coefficients {
  if (rootsOutside(ma, MOVING_AVERAGE)) return ma;
  let product: Complex[] = [[1, 0]];
  for (const root of inverseRoots(ma, MOVING_AVERAGE)) {
    const factor = Math.hypot(...root) > 1 ? reciprocal(root) : root;
    const last = product;
    product = [...last, [0, 0] as const].map((c, k) => (k > 0 ? minus(c, times(factor, last[k - 1])) : c));
  }
  return product.slice(1).map(([real]) => real);
}
