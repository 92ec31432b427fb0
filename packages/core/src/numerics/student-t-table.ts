import { studentTFunctions, type StudentTFunctions } from './student-t.ts';

// Knots lie 1/16 apart in t and 16 to an octave in p. The nearest singularity is then at least 32 times as
// far as any point that a knot serves, so 11 Taylor terms are exact to a double.
const TERMS = 11;
const LARGEST_T = 8;
const OCTAVES = 16;
const SMALLEST_P = 2 ** -(OCTAVES + 1);

function polynomial(table: Float64Array, at: number, h: number): number {
  const square = h * h;
  let even = table[at + TERMS - 1];
  let odd = 0;
  for (let k = at + TERMS - 3; k >= at; k -= 2) {
    even = even * square + table[k];
    odd = odd * square + table[k + 1];
  }
  return even + h * odd;
}

/** The Taylor series of the upper tail at t, from (df + t²) f′ = -(df + 1) t f. */
function expandTail(series: Float64Array, t: number, df: number, exact: StudentTFunctions): void {
  series[0] = exact.cdf(-t);
  for (let k = 0, before = 0, term = exact.pdf(t); k < TERMS - 1; k++) {
    series[k + 1] = -term / (k + 1);
    const next = -((df + 1 + 2 * k) * t * term + (df + k) * before) / ((k + 1) * (df + t * t));
    before = term;
    term = next;
  }
}

/** The Taylor series of the quantile at p, from (df + t²) w′ = (df + 1) t w², where w = t′ = 1 / f. */
function expandQuantile(series: Float64Array, p: number, df: number, exact: StudentTFunctions): void {
  const t = series;
  t[0] = exact.quantile(p);
  t[1] = 1 / exact.pdf(t[0]);
  const square = [df + t[0] * t[0]];
  for (let k = 0; k < TERMS - 2; k++) {
    square[k + 1] = 0;
    for (let j = 0; j <= k + 1; j++) square[k + 1] += t[j] * t[k + 1 - j];
    // t w is half the derivative of the square.
    let sum = 0;
    for (let j = 0; j <= k; j++) sum += 0.5 * (df + 1) * (j + 1) * square[j + 1] * (k - j + 1) * t[k - j + 1];
    for (let j = 1; j <= k; j++) sum -= square[j] * (k - j + 2) * (k - j + 1) * t[k - j + 2];
    t[k + 2] = sum / (square[0] * (k + 2) * (k + 1));
  }
}

/**
 * The same functions as `studentTFunctions`, as accurate, from Taylor series that are worked out when first
 * needed. It pays from about a thousand calls. No result depends on what was asked before.
 */
export function tabulatedStudentT(df: number): StudentTFunctions {
  const exact = studentTFunctions(df);
  if (!(df >= 1 && df <= 1e25)) return exact;
  const tails = new Float64Array((16 * LARGEST_T + 1) * TERMS);
  const quantiles = new Float64Array((16 * OCTAVES + 17) * TERMS);

  function cdf(t: number): number {
    const size = Math.abs(t);
    if (!(size < LARGEST_T)) return exact.cdf(t);
    const knot = (16 * size + 0.5) | 0;
    const at = knot * TERMS;
    if (tails[at] === 0) expandTail(tails.subarray(at), knot / 16, df, exact);
    const tail = polynomial(tails, at, size - knot / 16);
    return t > 0 ? 1 - tail : tail;
  }

  function quantile(p: number): number {
    const tail = p < 0.5 ? p : 1 - p;
    if (!(tail >= SMALLEST_P)) return exact.quantile(p);
    const octave = Math.clz32((tail * 0x40000000) | 0) - 2;
    const scale = 32 << octave;
    const knot = (tail * scale + 0.5) | 0;
    const at = (16 * octave + 32 - knot) * TERMS;
    if (quantiles[at + 1] === 0) expandQuantile(quantiles.subarray(at), knot / scale, df, exact);
    const t = polynomial(quantiles, at, tail - knot / scale);
    return p > 0.5 ? -t : t;
  }

  return { ...exact, cdf, quantile };
}
