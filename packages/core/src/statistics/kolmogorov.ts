import { logBetaTerm } from '../numerics/incomplete-beta.ts';

/** Above this sample size the corrected limit is within 0.0001 of the exact p-value. */
const EXACT_UP_TO = 1000;

/** P(D⁺ ≥ d), by Birnbaum and Tingey's sum of positive terms. */
function oneSided(d: number, n: number): number {
  let sum = (1 - d) ** n;
  for (let j = 1; j < n * (1 - d); j++) {
    const x = d + j / n;
    if (x < 1) sum += ((d / x) * n * Math.exp(logBetaTerm(j, n - j, x, 1 - x))) / (j * (n - j));
  }
  return sum;
}

/** P(D < d) = n! / nⁿ times the central entry of the n-th power of Durbin's band matrix. */
function exactCdf(d: number, n: number): number {
  const half = Math.floor(n * d);
  const size = 2 * half + 1;
  const h = half + 1 - n * d;
  const band = Math.min(size, 20);
  const inverseFactorials = [1];
  for (let k = 1; k <= band; k++) inverseFactorials.push(inverseFactorials[k - 1] / k);
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = Math.max(0, i + 1 - band); j <= Math.min(i + 1, size - 1); j++) {
      const k = i + 1 - j;
      const edges = Number(j === 0) + Number(i === size - 1);
      const corner = edges === 2 ? Math.max(0, 2 * h - 1) ** k : 0;
      matrix[i * size + j] = (1 - edges * h ** k + corner) * inverseFactorials[k];
    }
  }
  let state = new Float64Array(size);
  let next = new Float64Array(size);
  state[half] = 1;
  for (let step = 1; step <= n; step++) {
    for (let i = 0; i < size; i++) {
      let sum = 0;
      const last = Math.min(i + 1, size - 1);
      for (let j = Math.max(0, i + 1 - band); j <= last; j++) sum += matrix[i * size + j] * state[j];
      next[i] = (sum * step) / n;
    }
    [state, next] = [next, state];
  }
  return state[half];
}

/** The distance on the scale of its limit, √n d, with the corrections that make that limit fit a finite n. */
export function scaledDistance(d: number, n: number): number {
  const x = Math.sqrt(n) * d;
  return x + 1 / (6 * Math.sqrt(n)) + (x - 1) / (4 * n);
}

/** P(D ≥ d) for the two-sided Kolmogorov-Smirnov distance of `n` values from a known continuous distribution. */
export function kolmogorovSurvival(d: number, n: number): number {
  if (d >= 1) return 0;
  // So far out, crossing on both sides is impossible, or has under a ten-billionth of the chance.
  if (d >= 0.5 || n * d * d > 4) return Math.min(1, 2 * oneSided(d, n));
  if (n <= EXACT_UP_TO) return Math.min(1, 1 - exactCdf(d, n));
  const x = scaledDistance(d, n);
  if (x < 0.15) return 1;
  let sum = 0;
  for (let k = 40; k >= 1; k--) sum = Math.exp(-2 * k * k * x * x) - sum;
  return Math.min(1, 2 * sum);
}
