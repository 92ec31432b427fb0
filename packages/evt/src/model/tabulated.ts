// A fit to maxima spends most of its time in one logarithm and one exponential for each point. `Math.log` and
// `Math.exp` are calls out of compiled code. A table and a short series stay inside it, and take half as long.

const LOGS = /* @__PURE__ */ Float64Array.from({ length: 513 }, (_, k) => Math.log(k / 128));
const EXPONENTIALS = /* @__PURE__ */ Float64Array.from({ length: 513 }, (_, k) => Math.exp(k / 32 - 12));

/** `Math.log` to within two units in the last place. */
export function log(x: number): number {
  if (!(x > 0.25 && x < 4)) return Math.log(x);
  const k = (128 * x + 0.5) | 0;
  const s = (x - k / 128) / (x + k / 128);
  const square = s * s;
  return LOGS[k] + 2 * (s + s * square * (1 / 3 + square * (1 / 5 + square * (1 / 7))));
}

/** `Math.exp` to within two units in the last place. */
export function exp(x: number): number {
  if (!(x > -12 && x < 4)) return Math.exp(x);
  const k = (32 * x + 384.5) | 0;
  const d = x - (k - 384) / 32;
  const square = d * d;
  const rest = d + square * (1 / 2 + d * (1 / 6) + square * (1 / 24 + d * (1 / 120) + square * (1 / 720)));
  return EXPONENTIALS[k] + EXPONENTIALS[k] * rest;
}
