// GARCH(1,1) with at most an AR(1) mean and normal or t innovations is what rolling forecasts refit thousands
// of times. Here its exact Hessian is written out in local variables, so that a fit takes a few Newton steps.
//
// Names are those of the formulas: e is the shock, u = e², h the variance, and l one day's negative
// log-likelihood. A suffix is a derivative in M(ean), P(hi, the AR term), W (omega), A(lpha), B(eta), N(u, the
// degrees of freedom), E or H.
import { LOG_ROOT_TWO_PI, trigamma } from '@ra/core/internal';
import { unitT } from '../innovations/student-t.ts';
import type { Layout } from '../specification.ts';
import type { Likelihood } from './general.ts';

/** The order of the parameters in what `sweep` takes and gives. */
const SLOTS = ['mean', 'ar1', 'omega', 'alpha1', 'beta1', 'df'];

/** The mean of u over the sample, and its derivatives M, P, MM, MP and PP. */
function meanSquare(data: Float64Array, mean: number, phi: number): number[] {
  const first = data[0] - mean;
  let [squares, sum, cross, lagSum, lagSquares] = [first * first, 0, 0, 0, 0];
  for (let t = 1, previous = first; t < data.length; t++) {
    const deviation = data[t] - mean;
    const e = deviation - phi * previous;
    squares += e * e;
    sum += e;
    cross += e * previous;
    lagSum += previous;
    lagSquares += previous * previous;
    previous = deviation;
  }
  const eM = phi - 1;
  const halves = [
    0.5 * squares,
    eM * sum - first,
    -cross,
    1 + (data.length - 1) * eM * eM,
    sum - eM * lagSum,
    lagSquares,
  ];
  return halves.map((half) => (2 * half) / data.length);
}

/** The value, the gradient, and the lower triangle of the Hessian or else of the outer product, in one list. */
// prettier-ignore
function sweep(data: Float64Array, at: Float64Array, hasAr: boolean, isT: boolean, exact: boolean): number[] {
  const mean = at[0], phi = at[1], omega = at[2], alpha = at[3], beta = at[4], df = isT ? at[5] : 3;
  const constants = unitT(df);
  const logPeak = isT ? constants.logPeak : -LOG_ROOT_TWO_PI, logPeakN = +constants.logPeakByDf;
  const m = df - 2, overM = 1 / m;
  const logPeakNN = 0.25 * (trigamma(0.5 * (df + 1)) - trigamma(0.5 * df)) + 0.5 * overM * overM;
  const before = meanSquare(data, mean, phi);
  // The unary plus tells V8 that these are numbers, which it otherwise allocates on every turn of the loop.
  let u = +before[0], uM = +before[1], uP = +before[2], uMM = +before[3], uMP = +before[4], uPP = +before[5];
  let h = u, hM = uM, hP = uP, hW = 0, hA = 0, hB = 0;
  let hMM = uMM, hMP = uMP, hPP = uPP, hAM = 0, hAP = 0, hBM = 0, hBP = 0, hBW = 0, hBA = 0, hBB = 0;
  let M = 0, P = 0, W = 0, A = 0, B = 0, N = 0;
  let MM = 0, PM = 0, PP = 0, WM = 0, WP = 0, WW = 0, AM = 0, AP = 0, AW = 0, AA = 0;
  let BM = 0, BP = 0, BW = 0, BA = 0, BB = 0, NM = 0, NP = 0, NW = 0, NA = 0, NB = 0, NN = 0;
  let eM = -1, eP = 0, eMP = 0;
  // Terms are multiplied, and logged only when the product nears the limits of a double.
  let variances = 1, logVariances = 0, kernels = 1, logKernels = 0, squares = 0;

  for (let t = 0; t < data.length; t++) {
    if (hasAr) {
      hMP = alpha * uMP + beta * hMP;
      hPP = alpha * uPP + beta * hPP;
      hAP = uP + beta * hAP;
      hBP = hP + beta * hBP;
      hP = alpha * uP + beta * hP;
    }
    hMM = alpha * uMM + beta * hMM;
    hAM = uM + beta * hAM;
    hBM = hM + beta * hBM;
    hBW = hW + beta * hBW;
    hBA = hA + beta * hBA;
    hBB = 2 * hB + beta * hBB;
    hM = alpha * uM + beta * hM;
    hW = 1 + beta * hW;
    hA = u + beta * hA;
    hB = h + beta * hB;
    h = omega + alpha * u + beta * h;

    const deviation = data[t] - mean, e = deviation + phi * eP;
    u = e * e;
    uM = 2 * e * eM;
    uMM = 2 * eM * eM;
    const r = 1 / h, z2 = u * r, er = e * r;
    variances *= h;
    if (!(variances > 1e-100 && variances < 1e100)) {
      logVariances += Math.log(variances);
      variances = 1;
    }

    let lH, lE, lHH, lHE, lEE;
    if (isT) {
      const inverse = 1 / (m + z2), w = (df + 1) * inverse, f = z2 * inverse, wN = (1 - w) * inverse;
      const kernel = 1 + z2 * overM;
      kernels *= kernel;
      if (kernels > 1e100) {
        logKernels += Math.log(kernels);
        kernels = 1;
      }
      lH = 0.5 * r * (1 - w * z2);
      lE = w * er;
      lHH = 0.5 * r * r * (w * z2 * (2 - f) - 1);
      lHE = (f - 1) * lE * r;
      lEE = w * r * (1 - 2 * f);
      const partOfN = -0.5 * w * z2 * overM - logPeakN;
      let lHN = -0.5 * r * z2 * wN, lEN = er * wN;
      N += partOfN;
      if (exact) NN += 0.5 * overM * (z2 * (w * overM - wN) - f) - logPeakNN;
      else {
        const lN = partOfN + 0.5 * Math.log(kernel);
        lHN = lH * lN;
        lEN = lE * lN;
        NN += lN * lN;
      }
      NM += lHN * hM + lEN * eM;
      NP += lHN * hP + lEN * eP;
      NW += lHN * hW;
      NA += lHN * hA;
      NB += lHN * hB;
    } else {
      squares += z2;
      lH = 0.5 * r * (1 - z2);
      lE = er;
      lHH = r * r * (z2 - 0.5);
      lHE = -er * r;
      lEE = r;
    }

    // The outer product has the Hessian's form, with other weights and no second derivatives of h and e.
    let bend = lH;
    if (!exact) {
      lHH = lH * lH;
      lHE = lH * lE;
      lEE = lE * lE;
      bend = 0;
    }
    const lHM = lHH * hM + lHE * eM, lEM = lHE * hM + lEE * eM, lHW = lHH * hW, lHA = lHH * hA;
    M += lH * hM + lE * eM;
    W += lH * hW;
    A += lH * hA;
    B += lH * hB;
    MM += lHM * hM + lEM * eM + bend * hMM;
    WM += lHM * hW;
    AM += lHM * hA + bend * hAM;
    BM += lHM * hB + bend * hBM;
    WW += lHW * hW;
    AW += lHW * hA;
    BW += lHW * hB + bend * hBW;
    AA += lHA * hA;
    BA += lHA * hB + bend * hBA;
    BB += lHH * hB * hB + bend * hBB;
    if (hasAr) {
      const lHP = lHH * hP + lHE * eP;
      P += lH * hP + lE * eP;
      PM += lHM * hP + lEM * eP + bend * hMP + (exact ? lE * eMP : 0);
      PP += lHP * hP + (lHE * hP + lEE * eP) * eP + bend * hPP;
      WP += lHP * hW;
      AP += lHP * hA + bend * hAP;
      BP += lHP * hB + bend * hBP;
      uP = 2 * e * eP;
      uMP = 2 * (eM * eP + e * eMP);
      uPP = 2 * eP * eP;
      eM = phi - 1;
      eP = -deviation;
      eMP = 1;
    }
  }

  logKernels += Math.log(kernels);
  const value = 0.5 * (logVariances + Math.log(variances) + squares + (df + 1) * logKernels) - data.length * logPeak;
  return [
    value, M, P, W, A, B, N + 0.5 * logKernels,
    MM, PM, PP, WM, WP, WW, AM, AP, AW, AA, BM, BP, BW, BA, BB, NM, NP, NW, NA, NB, NN,
  ];
}

/** The same likelihood as `GeneralLikelihood`, with its Hessian; undefined for a model that it does not cover. */
export function shortcutLikelihood(
  { names, specification }: Layout,
  data: Float64Array,
): Likelihood | undefined {
  const slots = names.map((name) => SLOTS.indexOf(name));
  if (slots.includes(-1) || !['garch', 'igarch'].includes(specification.volatility)) return undefined;
  if (!['normal', 't'].includes(specification.innovations)) return undefined;
  const at = new Float64Array(SLOTS.length);
  const evaluator =
    (exact: boolean): Likelihood['withOuterProduct'] =>
    (values, gradient, matrix) => {
      slots.forEach((slot, k) => (at[slot] = values[k]));
      const sums = sweep(data, at, specification.mean.ar > 0, specification.innovations === 't', exact);
      for (let i = 0; i < slots.length; i++) {
        gradient[i] = sums[1 + slots[i]];
        const row = 1 + SLOTS.length + (slots[i] * (slots[i] + 1)) / 2;
        for (let j = 0; matrix && j <= i; j++) {
          matrix[i * slots.length + j] = matrix[j * slots.length + i] = sums[row + slots[j]];
        }
      }
      return sums[0];
    };
  return { withOuterProduct: evaluator(false), withHessian: evaluator(true) };
}
