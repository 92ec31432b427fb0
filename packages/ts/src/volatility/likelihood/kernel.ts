// GARCH(1,1) with at most an AR(1) mean and normal or t innovations is what rolling forecasts refit thousands
// of times. Its exact Hessian is written out in pass.ts, so that a fit takes a few Newton steps.
import { LOG_ROOT_TWO_PI, trigamma } from '@ra/core/internal/numerics';
import type { Innovations } from '../innovations/innovations.ts';
import { normalInnovations } from '../innovations/normal.ts';
import { tInnovations, unitT } from '../innovations/student-t.ts';
import { BLOCK, type Likelihood } from './likelihood.ts';
import { addDays, Pass, SUMS } from './pass.ts';

/** The parameters in the order M, P, W, A, B, N. */
const SLOTS = ['mean', 'ar1', 'omega', 'alpha1', 'beta1', 'df'];
const DF = 5;

/** Where an entry of the curvature's lower triangle is in `SUMS`. */
const placeOf = (row: number, column: number): number => SLOTS.length + (row * (row + 1)) / 2 + column;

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
    const df = at[DF];
    const { logPeak, logPeakByDf } = isT ? unitT(df) : { logPeak: -LOG_ROOT_TWO_PI, logPeakByDf: 0 };
    const pass = new Pass();
    SUMS.fill(0);
    pass.mean = at[0];
    pass.phi = at[1];
    pass.omega = at[2];
    pass.alpha = at[3];
    pass.beta = at[4];
    pass.df = df;
    pass.eM = -1;
    pass.kernels = 1;
    pass.logPeakN = logPeakByDf;
    pass.hasAr = hasAr;
    pass.exact = Number(kind === 'hessian');
    pass.outer = Number(kind === 'outer');
    pass.usualEE = isT ? (df * (df + 1)) / ((df - 2) * (df + 3)) : 1;
    if (isT) [pass.usualHH, pass.usualHN] = [(0.5 * df) / (df + 3), 3 / ((df - 2) * (df + 1) * (df + 3))];
    const before = meanSquare(pass.mean, pass.phi);
    [pass.u, pass.uM, pass.uP, pass.uMM, pass.uMP, pass.uPP] = before;
    [pass.h, pass.hM, pass.hP, pass.hMM, pass.hMP, pass.hPP] = before;
    for (let t = 0; t < data.length; t += BLOCK) addDays(pass, data, t, Math.min(t + BLOCK, data.length));
    const { logVariances, logKernels } = pass;
    SUMS[DF] += 0.5 * logKernels;
    if (isT && kind !== 'outer') {
      const share = kind === 'hessian' ? 1 : ((df + 4) * (df - 3)) / ((df + 1) * (df + 3));
      SUMS[placeOf(DF, DF)] +=
        data.length *
        (0.25 * (trigamma(0.5 * df) - trigamma(0.5 * (df + 1))) - (0.5 * share) / (df - 2) ** 2);
    }
    for (let i = 0; i < slots.length; i++) {
      gradient[i] = SUMS[slots[i]];
      for (let j = 0; matrix && j <= i; j++) {
        // In expectation each parameter of the mean is apart from all the others.
        const isApart = kind === 'expected' && j < i && slots[j] < 2;
        const entry = isApart ? 0 : SUMS[placeOf(slots[i], slots[j])];
        matrix[i * slots.length + j] = matrix[j * slots.length + i] = entry;
      }
    }
    return 0.5 * (logVariances + pass.squares + (df + 1) * logKernels) - data.length * logPeak;
  };
  return { hasHessian: true, evaluate };
}
