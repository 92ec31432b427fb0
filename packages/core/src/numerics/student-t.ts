import { logBeta } from './gamma.ts';
import { betaFraction } from './incomplete-beta.ts';
import { LOG_ROOT_TWO_PI, normalCdf, normalLogCdf, normalPdf, normalQuantile } from './normal.ts';

/** The standard t for one `df`, unchecked. By symmetry the upper tail is `cdf(-t)`, and `-quantile(p)`. */
export interface StudentTFunctions {
  readonly pdf: (t: number) => number;
  readonly logPdf: (t: number) => number;
  readonly cdf: (t: number) => number;
  readonly logCdf: (t: number) => number;
  readonly quantile: (p: number) => number;
}

/** log(1 + t² / df), also where t² overflows. */
function logKernel(t: number, df: number): number {
  const size = Math.abs(t);
  return size < 1e140 ? Math.log1p((t * t) / df) : 2 * Math.log(size) - Math.log(df);
}

/** Up to here the tail is ½ less a quick series, and is large enough to bear the subtraction. */
const isCentral = (t: number, df: number): boolean => t * t < Math.min(6, 0.5 * df);

/** P(0 < T < t) / (t pdf(t)), a hypergeometric series. */
function centralRatio(t: number, df: number): number {
  const y = (t * t) / (df + t * t);
  let sum = 1;
  for (let odd = 1, term = 1; term > 1e-16; odd += 2) sum += term *= (y * (df + odd)) / (odd + 2);
  return sum;
}

/** P(T > t) / (t pdf(t)), outside the centre. */
function tailRatio(t: number, df: number): number {
  const inverse = df / t / t;
  const y = 1 / (1 + inverse);
  return 0.5 / betaFraction(0.5 * df, 0.5, inverse * y, y);
}

/** A first guess of the t with upper tail `p`, from the power tail or else from the normal quantile. */
function guessQuantile(p: number, df: number, logPeak: number): number {
  const logX = (2 * (Math.log(p) + 0.5 * Math.log(df) - logPeak)) / df;
  if (logX < -1.2 || df < 1.5) {
    const x = Math.exp(logX);
    return Math.sqrt(df * Math.max(0.05, 1 - (x * (df + 1)) / (df + 2))) * Math.exp(-0.5 * logX);
  }
  const square = normalQuantile(p) ** 2;
  const a = df - 0.5;
  return Math.sqrt(df * Math.expm1((square / a) * (1 + (square + 3) / (24 * a * a))));
}

/** The t with P(0 < T < t) = `mass`, by Halley's method from below. */
function solveCentre(mass: number, df: number, logPeak: number): number {
  let t = mass * Math.exp(-logPeak);
  t *= 1 + (t * t * (df + 1)) / (6 * df);
  for (let round = 0; round < 50; round++) {
    const newton = mass * Math.exp(0.5 * (df + 1) * logKernel(t, df) - logPeak) - t * centralRatio(t, df);
    const step = newton / (1 - (0.5 * newton * (df + 1) * t) / (df + t * t));
    t += step;
    if (!(Math.abs(step) > 1e-5 * t)) break;
  }
  return t;
}

/** The t with P(T > t) = `p`, by Halley's method on log tail against log t, which is concave. */
function solveTail(p: number, df: number, logPeak: number): number {
  const target = Math.log(p);
  let t = guessQuantile(p, df, logPeak);
  for (let round = 0; round < 100 && t < Infinity; round++) {
    const logMass = logPeak - 0.5 * (df + 1) * logKernel(t, df) + Math.log(t);
    const ratio = isCentral(t, df) ? 0.5 * Math.exp(-logMass) - centralRatio(t, df) : tailRatio(t, df);
    const newton = (logMass + Math.log(ratio) - target) * ratio;
    const bend = 1 + 1 / ratio - (df + 1) / (1 + df / t / t);
    const step = newton / Math.max(0.5, 1 + 0.5 * newton * bend);
    t *= Math.exp(step);
    if (!(Math.abs(step) > 1e-5)) break;
  }
  return t;
}

/** Cheap to make. For thousands of calls at one `df`, `tabulatedStudentT` is several times faster. */
export function studentTFunctions(df: number): StudentTFunctions {
  if (df > 1e25) {
    const logPdf = (t: number): number => -0.5 * t * t - LOG_ROOT_TWO_PI;
    return { pdf: normalPdf, logPdf, cdf: normalCdf, logCdf: normalLogCdf, quantile: normalQuantile };
  }
  const logPeak = -logBeta(0.5 * df, 0.5) - 0.5 * Math.log(df);
  const logPdf = (t: number): number => logPeak - 0.5 * (df + 1) * logKernel(t, df);
  const logTail = (t: number): number =>
    t === Infinity ? -t : logPdf(t) + Math.log(t) + Math.log(tailRatio(t, df));

  function cdf(t: number): number {
    if (isCentral(t, df)) return 0.5 + t * Math.exp(logPdf(t)) * centralRatio(t, df);
    const size = Math.abs(t);
    const density = Math.exp(logPdf(t));
    const tail = density > 1e-300 ? density * size * tailRatio(size, df) : Math.exp(logTail(size));
    return t > 0 ? 1 - tail : tail;
  }

  function quantile(p: number): number {
    const tail = p < 0.5 ? p : 1 - p;
    if (!(tail > 0)) return tail === 0 ? (p - 0.5) * Infinity : NaN;
    const central = 0.5 - tail < 0.17 * Math.min(1, df);
    const size = central ? solveCentre(0.5 - tail, df, logPeak) : solveTail(tail, df, logPeak);
    return p < 0.5 ? -size : size;
  }

  return {
    pdf: (t) => Math.exp(logPdf(t)),
    logPdf,
    cdf,
    logCdf: (t) => (t > 0 || isCentral(t, df) ? Math.log1p(-cdf(-t)) : logTail(-t)),
    quantile,
  };
}
