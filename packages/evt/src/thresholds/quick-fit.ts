/** The derivatives below cancel as the ratio nears 0, where the fit is exponential to four digits anyway. */
const NEAR_ZERO = 1e-4;

/**
 * The GPD of the decreasing excesses `x`, of order 1, for the thousands of refits that choose a threshold.
 * Given the ratio τ = shape / scale, the best shape is k = mean log(1 + τ x), which leaves Newton's method one
 * variable: it minimises log(k / τ) + k from `start`. It writes the scale and the shape to `into`.
 */
export function quickGpdFit(x: Float64Array, count: number, start: number, into: Float64Array): void {
  let ratio = start;
  for (let round = 0; round < 30; round++) {
    if (Math.abs(ratio) < NEAR_ZERO) ratio = ratio < 0 ? -NEAR_ZERO : NEAR_ZERO;
    let logs = 0;
    let product = 1;
    let slope = 0;
    let bend = 0;
    for (let i = 0; i < count; i++) {
      const t = 1 + ratio * x[i];
      product *= t;
      if (product > 1e100 || product < 1e-100) {
        logs += Math.log(product);
        product = 1;
      }
      const share = x[i] / t;
      slope += share / count;
      bend -= (share * share) / count;
    }
    const shape = (logs + Math.log(product)) / count;
    // At a shape of -1 the GPD is uniform up to the largest excess.
    into[0] = shape > -1 ? shape / ratio : x[0];
    into[1] = Math.max(shape, -1);
    const first = slope / shape - 1 / ratio + slope;
    const second = bend / shape - (slope / shape) ** 2 + 1 / (ratio * ratio) + bend;
    if (shape <= -1 || count * first * first < 1e-4 * second) return;
    const room = ratio + 1 / x[0];
    const step = second > 0 ? -first / second : -Math.sign(first) * room;
    ratio += Math.max(-0.7 * room, Math.min(step, 2 * room));
  }
}
