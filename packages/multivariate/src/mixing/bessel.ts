import { logGamma1p } from '@ra/core/internal/numerics';

/**
 * Gives log(eˣ Kᵥ(x)) for x > 0, and writes Kᵥ₋₁/Kᵥ and Kᵥ₊₁/Kᵥ to `ratios`.
 * K is the modified Bessel function of the second kind.
 */
export type BesselK = (x: number, ratios: Float64Array) => number;

/** For an order m within ±½: gives eˣ Kₘ(x), and writes Kₘ₊₁/Kₘ to `ratios[1]`. Both methods are Temme's. */
function lowOrder(m: number): BesselK {
  const [plus, minus] = [logGamma1p(m), logGamma1p(-m)];
  const [gammaPlus, gammaMinus] = [Math.exp(plus), Math.exp(minus)];
  const odd = m === 0 ? -0.5772156649015329 : Math.expm1(plus - minus) / (2 * m * gammaPlus);
  const even = 0.5 * (1 / gammaPlus + 1 / gammaMinus);
  const reflection = gammaPlus * gammaMinus;

  function series(x: number, ratios: Float64Array): number {
    const log = Math.LN2 - Math.log(x);
    const power = Math.exp(m * log);
    let f = reflection * (0.5 * (power + 1 / power) * odd + (m === 0 ? log : Math.sinh(m * log) / m) * even);
    let p = 0.5 * power * gammaPlus;
    let q = (0.5 / power) * gammaMinus;
    let value = f;
    let next = p;
    for (let k = 1, weight = 1; k < 30; k++) {
      const inverse = 1 / (k * k - m * m);
      f = (k * f + p + q) * inverse;
      p *= (k + m) * inverse;
      q *= (k - m) * inverse;
      weight *= (0.25 * x * x) / k;
      value += weight * f;
      next += weight * (p - k * f);
      if (weight * (Math.abs(f) + p) < 1e-17 * Math.abs(value)) break;
    }
    ratios[1] = (2 * next) / value / x;
    return value * Math.exp(x);
  }

  /** Miller's backward recurrence on the confluent functions U(m + ½ + k, 2m + 1, 2x). */
  function recurrence(x: number, ratios: Float64Array): number {
    let ratio = 0;
    let sum = 0;
    for (let k = Math.abs(m) === 0.5 ? 0 : Math.ceil(160 / x) + 9; k > 0; k--) {
      ratio = 1 / (2 * (k + x) - ((k + 0.5) * (k + 0.5) - m * m) * ratio);
      sum = ratio * (((k - 0.5) * (k - 0.5) - m * m) / k) * (1 + sum);
    }
    ratios[1] = (m + 0.5 + x + (m * m - 0.25) * ratio) / x;
    return Math.sqrt(Math.PI / 2 / x) / (1 + sum);
  }

  return Math.abs(m) === 0.5
    ? recurrence
    : (x, ratios) => (x <= 3 ? series(x, ratios) : recurrence(x, ratios));
}

/** Debye's uniform expansion of log(eˣ Kᵥ(x)), exact to about 1e-13 above order 200. */
function highOrder(v: number, x: number): number {
  const root = Math.hypot(v, x);
  const s = (v / root) ** 2;
  const terms = [
    (3 - 5 * s) / 24,
    (81 + s * (-462 + 385 * s)) / 1152,
    (30375 + s * (-369603 + s * (765765 - 425425 * s))) / 414720,
    (4465125 + s * (-94121676 + s * (349922430 + s * (-446185740 + 185910725 * s)))) / 39813120,
  ];
  const correction = terms.reduceRight((rest, term) => -(term + rest) / root, 0);
  return (
    0.5 * Math.log(Math.PI / 2 / root) - (v * v) / (root + x) + v * Math.asinh(v / x) + Math.log1p(correction)
  );
}

/** K of one real order, with the work that depends only on the order done once. */
export function besselK(order: number): BesselK {
  const size = Math.abs(order);
  // K is even in its order, so a negative order swaps the ratios.
  const [inward, outward] = order < 0 ? [1, 0] : [0, 1];
  if (size > 200) {
    return (x, ratios) => {
      const log = highOrder(size, x);
      ratios[inward] = Math.exp(highOrder(size - 1, x) - log);
      ratios[outward] = ratios[inward] + (2 * size) / x;
      return log;
    };
  }
  const steps = Math.round(size);
  const m = size - steps;
  const start = lowOrder(m);
  return (x, ratios) => {
    let value = start(x, ratios);
    let log = 0;
    let up = ratios[1];
    let down = up - (2 * m) / x;
    for (let k = 1; k <= steps; k++) {
      if (value * up > 1e300) {
        log += Math.log(value);
        value = 1;
      }
      value *= up;
      down = 1 / up;
      up = down + (2 * (m + k)) / x;
    }
    ratios[inward] = down;
    ratios[outward] = up;
    return log + Math.log(value);
  };
}
