// GARCH(1,1) with at most an AR(1) mean and normal or t innovations is what rolling forecasts refit thousands
// of times. Its exact Hessian is written out in pass.ts, so that a fit takes a few Newton steps.
import { LOG_ROOT_TWO_PI, trigamma } from '@ra/core/internal/numerics';
import type { Innovations } from '../innovations/innovations.ts';
import { normalInnovations } from '../innovations/normal.ts';
import { tInnovations, unitT } from '../innovations/student-t.ts';
import { BLOCK, type Likelihood } from './likelihood.ts';
import { addDays, Pass } from './pass.ts';

/** The parameters in the order M, P, W, A, B, N. */
const SLOTS = ['mean', 'ar1', 'omega', 'alpha1', 'beta1', 'df'];

/** Gives the mean squared shock and its derivatives, as a `Pass` takes them, from three sums of the data. */
function meanSquareOf(data: Float64Array): (mean: number, phi: number) => number[] {
  const n = data.length;
  const [total, totalSquares, totalProducts] = totalsOf(data);
  return (mean, phi) => {
    // Sums of the deviations d over all days, over all but the last, and of each times the one before.
    const [first, last] = [data[0] - mean, data[n - 1] - mean];
    const all = total - n * mean;
    const squares = totalSquares - mean * (total + all);
    const [lagged, laggedSquares] = [all - last, squares - last * last];
    const products = totalProducts - mean * (2 * all - first - last) - (n - 1) * mean * mean;
    const laterShocks = all - first - phi * lagged;
    const eM = phi - 1;
    return [
      0.5 * squares - phi * products + 0.5 * phi * phi * laggedSquares,
      eM * laterShocks - first,
      phi * laggedSquares - products,
      1 + (n - 1) * eM * eM,
      laterShocks - eM * lagged,
      laggedSquares,
    ].map((half) => (2 * half) / n);
  };
}

function totalsOf(data: Float64Array): number[] {
  let total = 0;
  let squares = 0;
  let products = 0;
  for (let t = 0, previous = 0; t < data.length; previous = data[t++]) {
    total += data[t];
    squares += data[t] * data[t];
    products += data[t] * previous;
  }
  return [total, squares, products];
}

let isPrimed = false;

/**
 * V8 compiles `addDays` during the first pass, and again at each branch that it had not seen. It can then stay with
 * code that is four times slower, so the first fit shows it every kind of curvature on a few days.
 */
function prime(data: Float64Array, df: number, hasAr: number): void {
  isPrimed = true;
  for (const kind of [0, 1, 2, 0, 1, 2]) {
    const flags = { hasAr, exact: Number(kind === 1), outer: Number(kind === 2) };
    addDays(Object.assign(new Pass(), { df, omega: 0.5, kernels: 1 }, flags), data, 0, 30);
  }
}

/** The same likelihood as `GeneralLikelihood`, with its Hessian; undefined for a model that it does not cover. */
export function kernelLikelihood(
  names: readonly string[],
  innovations: Innovations,
  data: Float64Array,
): Likelihood | undefined {
  const slots = names.map((name) => SLOTS.indexOf(name));
  const isT = innovations === tInnovations;
  if (slots.includes(-1) || !(isT || innovations === normalInnovations)) return undefined;
  const hasAr = Number(names.includes('ar1'));
  if (!isPrimed) prime(data, isT ? 5.5 : 0, hasAr);
  const at = new Float64Array(SLOTS.length);
  const meanSquare = meanSquareOf(data);
  const evaluate: Likelihood['evaluate'] = (values, gradient, matrix, kind) => {
    slots.forEach((slot, k) => (at[slot] = values[k]));
    const df = at[5];
    const { logPeak, logPeakByDf } = isT ? unitT(df) : { logPeak: -LOG_ROOT_TWO_PI, logPeakByDf: 0 };
    const sums = new Pass();
    [sums.mean, sums.phi, sums.omega, sums.alpha, sums.beta, sums.df] = at;
    sums.eM = -1;
    sums.kernels = 1;
    sums.logPeakN = logPeakByDf;
    sums.hasAr = hasAr;
    sums.exact = Number(kind === 'hessian');
    sums.outer = Number(kind === 'outer');
    sums.usualEE = isT ? (df * (df + 1)) / ((df - 2) * (df + 3)) : 1;
    if (isT) [sums.usualHH, sums.usualHN] = [(0.5 * df) / (df + 3), 3 / ((df - 2) * (df + 1) * (df + 3))];
    const before = meanSquare(sums.mean, sums.phi);
    [sums.u, sums.uM, sums.uP, sums.uMM, sums.uMP, sums.uPP] = before;
    [sums.h, sums.hM, sums.hP, sums.hMM, sums.hMP, sums.hPP] = before;
    for (let t = 0; t < data.length; t += BLOCK) addDays(sums, data, t, Math.min(t + BLOCK, data.length));
    const { logVariances, logKernels } = sums;
    sums.N += 0.5 * logKernels;
    if (isT && kind !== 'outer') {
      const share = kind === 'hessian' ? 1 : ((df + 4) * (df - 3)) / ((df + 1) * (df + 3));
      sums.NN +=
        data.length *
        (0.25 * (trigamma(0.5 * df) - trigamma(0.5 * (df + 1))) - (0.5 * share) / (df - 2) ** 2);
    }
    const first = [sums.M, sums.P, sums.W, sums.A, sums.B, sums.N];
    const second = [
      [sums.MM],
      [sums.PM, sums.PP],
      [sums.WM, sums.WP, sums.WW],
      [sums.AM, sums.AP, sums.AW, sums.AA],
      [sums.BM, sums.BP, sums.BW, sums.BA, sums.BB],
      [sums.NM, sums.NP, sums.NW, sums.NA, sums.NB, sums.NN],
    ];
    // In expectation each parameter of the mean is apart from all the others.
    if (kind === 'expected') second.forEach((row, i) => row.fill(0, 0, Math.min(i, 2)));
    for (let i = 0; i < slots.length; i++) {
      gradient[i] = first[slots[i]];
      for (let j = 0; matrix && j <= i; j++) {
        matrix[i * slots.length + j] = matrix[j * slots.length + i] = second[slots[i]][slots[j]];
      }
    }

    return 0.5 * (logVariances + sums.squares + (df + 1) * logKernels) - data.length * logPeak;
  };
  return { hasHessian: true, evaluate };
}
