// One pass over the data for GARCH(1,1) with at most an AR(1) mean and normal or t innovations.
//
// Names are those of the formulas: e is the shock, u = e², h the variance, and l one day's negative
// log-likelihood. A suffix is a derivative in M(ean), P(hi, the AR term), W (omega), A(lpha), B(eta), N(u, the
// degrees of freedom), E or H.
import { isExtreme } from './likelihood.ts';

/**
 * What a pass is given, and where it stands. With -0, V8 keeps a field as a double. What only some days or models
 * change stays here, since such code would allocate it as a local.
 */
// prettier-ignore
export class Pass {
  /** `df` is 0 for normal innovations, and `logPeakN` is the slope of the t's constant. */
  mean = -0; phi = -0; omega = -0; alpha = -0; beta = -0; df = -0; logPeakN = -0;
  /** Flags, as 0 or 1, which V8 tests faster than booleans. The curvature is exact, outer, or else expected. */
  hasAr = 0; exact = 0; outer = 0;
  /** The expectations of lHH h², lEE h and lHN h. */
  usualHH = 0.5; usualEE = -0; usualHN = -0;
  /** Yesterday's u and h with their derivatives, and the derivatives of today's e. */
  u = -0; uM = -0; uP = -0; uMM = -0; uMP = -0; uPP = -0;
  h = -0; hM = -0; hP = -0; hW = -0; hA = -0; hB = -0;
  hMM = -0; hMP = -0; hPP = -0; hAM = -0; hAP = -0; hBM = -0; hBP = -0; hBW = -0; hBA = -0; hBB = -0;
  eM = -0; eP = -0; eMP = -0;
  /** The parts of Σ l: log h, log(1 + z² / (df - 2)) and z². */
  logVariances = -0; logKernels = -0; squares = -0; kernels = -0;
}

/**
 * What a pass adds up, less what `kernel.ts` adds in df. All passes share this array, which makes a fit a tenth
 * quicker than fields of `Pass` would.
 */
export const SUMS: Float64Array = /* @__PURE__ */ new Float64Array(6 + 21);

/** Adds a block of days to the value, the gradient, and the curvature. */
// prettier-ignore
export function addDays(pass: Pass, data: Float64Array, from: number, to: number): void {
  // A bundler may turn `SUMS` into a variable, which the loop would read again for each sum.
  const sums = SUMS;
  // Places in `sums`: the gradient, and then the lower triangle of the curvature, row by row.
  const M = 0, P = 1, W = 2, A = 3, B = 4, N = 5,
    MM = 6, PM = 7, PP = 8, WM = 9, WP = 10, WW = 11, AM = 12, AP = 13, AW = 14, AA = 15,
    BM = 16, BP = 17, BW = 18, BA = 19, BB = 20, NM = 21, NP = 22, NW = 23, NA = 24, NB = 25, NN = 26;
  const mean = pass.mean, omega = pass.omega, alpha = pass.alpha, beta = pass.beta;
  const df = pass.df, overM = 1 / (df - 2), hasAr = pass.hasAr > 0, exact = pass.exact > 0, outer = pass.outer > 0;
  let { u, uM, h, hM, hW, hA, hB } = pass;
  let variances = 1;
  for (let t = from; t < to; t++) {
    const { eM } = pass;
    const lastM = hM, lastW = hW, lastA = hA, lastB = hB;
    hM = alpha * uM + beta * hM;
    hW = 1 + beta * hW;
    hA = u + beta * hA;
    hB = h + beta * hB;
    h = omega + alpha * u + beta * h;
    let e = data[t] - mean;
    if (hasAr) {
      pass.hBP = pass.hP + beta * pass.hBP;
      pass.hP = alpha * pass.uP + beta * pass.hP;
      e += pass.phi * pass.eP;
    }
    u = e * e;
    const r = 1 / h, z2 = u * r, er = e * r;
    if (isExtreme((variances *= h))) {
      pass.logVariances += Math.log(variances);
      variances = 1;
    }

    let lH, lE, lHH, lHE, lEE;
    if (df > 0) {
      const inverse = 1 / (df - 2 + z2), w = (df + 1) * inverse, f = z2 * inverse, wN = (1 - w) * inverse;
      const kernel = 1 + z2 * overM, partOfN = -0.5 * w * z2 * overM - pass.logPeakN;
      if ((pass.kernels *= kernel) > 1e150) {
        pass.logKernels += Math.log(pass.kernels);
        pass.kernels = 1;
      }
      lH = 0.5 * r * (1 - w * z2);
      lE = w * er;
      lHH = 0.5 * r * r * (w * z2 * (2 - f) - 1);
      lHE = (f - 1) * lE * r;
      lEE = w * r * (1 - 2 * f);
      let lHN = -0.5 * r * z2 * wN, lEN = er * wN;
      if (exact) sums[NN] += 0.5 * overM * (z2 * (w * overM - wN) - f);
      else if (outer) {
        const lN = partOfN + 0.5 * Math.log(kernel);
        lHN = lH * lN;
        lEN = lE * lN;
        sums[NN] += lN * lN;
      } else {
        lHN = pass.usualHN * r;
        lEN = 0;
      }
      sums[N] += partOfN;
      sums[NM] += lHN * hM + lEN * eM;
      sums[NP] += lHN * pass.hP + lEN * pass.eP;
      sums[NW] += lHN * hW;
      sums[NA] += lHN * hA;
      sums[NB] += lHN * hB;
    } else {
      pass.squares += z2;
      lH = 0.5 * r * (1 - z2);
      lE = er;
      lHH = r * r * (z2 - 0.5);
      lHE = -er * r;
      lEE = r;
    }

    sums[M] += lH * hM + lE * eM;
    sums[W] += lH * hW;
    sums[A] += lH * hA;
    sums[B] += lH * hB;
    // The other curvatures have the Hessian's form, with other weights and no second derivatives of h and e.
    if (exact) {
      sums[MM] += lH * (pass.hMM = alpha * pass.uMM + beta * pass.hMM);
      sums[AM] += lH * (pass.hAM = uM + beta * pass.hAM);
      sums[BM] += lH * (pass.hBM = lastM + beta * pass.hBM);
      sums[BW] += lH * (pass.hBW = lastW + beta * pass.hBW);
      sums[BA] += lH * (pass.hBA = lastA + beta * pass.hBA);
      sums[BB] += lH * (pass.hBB = 2 * lastB + beta * pass.hBB);
      if (hasAr) {
        const { eP } = pass;
        sums[PM] += lH * (pass.hMP = alpha * pass.uMP + beta * pass.hMP) + lE * pass.eMP;
        sums[PP] += lH * (pass.hPP = alpha * pass.uPP + beta * pass.hPP);
        sums[AP] += lH * (pass.hAP = pass.uP + beta * pass.hAP);
        sums[BP] += lH * pass.hBP;
        pass.uMP = 2 * (eM * eP + e * pass.eMP);
        pass.uPP = 2 * eP * eP;
        pass.uMM = 2 * eM * eM;
      }
    } else if (outer) {
      lHH = lH * lH;
      lHE = lH * lE;
      lEE = lE * lE;
    } else {
      lHH = pass.usualHH * r * r;
      lHE = 0;
      lEE = pass.usualEE * r;
    }
    const lHM = lHH * hM + lHE * eM, lEM = lHE * hM + lEE * eM, lHW = lHH * hW, lHA = lHH * hA;
    sums[MM] += lHM * hM + lEM * eM;
    if (exact || outer) {
      sums[WM] += lHM * hW;
      sums[AM] += lHM * hA;
      sums[BM] += lHM * hB;
    }
    sums[WW] += lHW * hW;
    sums[AW] += lHW * hA;
    sums[BW] += lHW * hB;
    sums[AA] += lHA * hA;
    sums[BA] += lHA * hB;
    sums[BB] += lHH * hB * hB;
    uM = 2 * e * eM;
    if (hasAr) {
      const { hP, eP } = pass, lHP = lHH * hP + lHE * eP;
      sums[P] += lH * hP + lE * eP;
      sums[PM] += lHM * hP + lEM * eP;
      sums[PP] += lHP * hP + (lHE * hP + lEE * eP) * eP;
      sums[WP] += lHP * hW;
      sums[AP] += lHP * hA;
      sums[BP] += lHP * hB;
      pass.uP = 2 * e * eP; pass.eMP = 1;
      pass.eM = pass.phi - 1; pass.eP = mean - data[t];
    }
  }
  pass.logVariances += Math.log(variances);
  pass.logKernels += Math.log(pass.kernels);
  pass.kernels = 1;
  pass.u = u; pass.uM = uM;
  pass.h = h; pass.hM = hM; pass.hW = hW; pass.hA = hA; pass.hB = hB;
}
