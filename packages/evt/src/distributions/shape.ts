// The GEV and the GPD are one change of variable away from the Gumbel and the exponential distribution.
// The variable on that side is the reduced variate. Both directions are continuous through a shape of 0.

/** y = log(1 + shape z) / shape. It is infinite beyond an end of the support. */
export function reduce(z: number, shape: number): number {
  const product = shape * z;
  if (shape === 0 || Math.abs(product) < 1e-17) return z;
  return product <= -1 ? -Infinity / shape : Math.log1p(product) / shape;
}

/** z = (exp(shape y) - 1) / shape, the inverse of `reduce`. */
export function expand(y: number, shape: number): number {
  const product = shape * y;
  return shape === 0 || Math.abs(product) < 1e-17 ? y : Math.expm1(product) / shape;
}

/** The reduced variate that a block's maximum exceeds with probability `p`. */
export function gumbelUpperQuantile(p: number): number {
  return -Math.log(-Math.log1p(-p));
}

export function gumbelSurvival(y: number): number {
  return -Math.expm1(-Math.exp(-y));
}

/** The mean of a standard GPD beyond the reduced variate `y`. */
export function gpdShortfall(y: number, shape: number): number {
  return shape >= 1 ? Infinity : (expand(y, shape) + 1) / (1 - shape);
}

/**
 * The mean of a standard GEV beyond the reduced variate `y`. With a = exp(-y) that is
 * (γ(1 - shape, a) / γ(1, a) - 1) / shape. Subtracting the two series term by term leaves a Poisson-weighted
 * mean of `expand`, which does not cancel near a shape of 0.
 */
export function gevShortfall(y: number, shape: number): number {
  if (shape >= 1) return Infinity;
  const a = Math.min(Math.exp(-y), 700);
  let reduced = -Math.log(a);
  let weight = 1;
  let total = 0;
  let sum = 0;
  for (let k = 1; weight > 1e-18 * total; k++) {
    reduced += reduce(1 / k, -shape);
    sum += weight * expand(reduced, shape);
    total += weight;
    weight *= a / (k + 1);
  }
  return sum / total;
}
