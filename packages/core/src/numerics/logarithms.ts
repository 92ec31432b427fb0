/** log(1 - eˣ) for x ≤ 0: one tail's logarithm from the other's. */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log(1 + eˣ), without overflow. */
export function log1pExp(x: number): number {
  return x > 0 ? x + Math.log1p(Math.exp(-x)) : Math.log1p(Math.exp(x));
}

/** k log(k / m) + m - k, which cancels badly when k is near m. Give `gap`, k - m, if it is known better. */
export function deviance(k: number, m: number, gap: number = k - m): number {
  const v = gap / (k + m);
  if (!(Math.abs(v) < 0.2)) {
    const ratio = k / m;
    return k * (ratio > 1e-300 && ratio < 1e300 ? Math.log(ratio) : Math.log(k) - Math.log(m)) - gap;
  }
  // log(k / m) = 2 artanh v.
  let series = 0;
  for (let odd = 25; odd >= 3; odd -= 2) series = v * v * (1 / odd + series);
  return v * (gap + 2 * k * series);
}
