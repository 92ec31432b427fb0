import { isExtreme, type Pass } from './pass.ts';

/**
 * `addDays` with the Hessian, for the default model: a constant mean and normal innovations. Without the terms
 * of the others it takes a quarter less time. The names are those of pass.ts.
 */
// prettier-ignore
export function addPlainDays(pass: Pass, data: Float64Array, from: number, to: number): void {
  const mean = pass.mean, omega = pass.omega, alpha = pass.alpha, beta = pass.beta;
  let { u, uM, h, hM, hW, hA, hB } = pass;
  let variances = 1;
  for (let t = from; t < to; t++) {
    const hMM = (pass.hMM = 2 * alpha + beta * pass.hMM), hAM = (pass.hAM = uM + beta * pass.hAM);
    const hBM = (pass.hBM = hM + beta * pass.hBM), hBW = (pass.hBW = hW + beta * pass.hBW);
    const hBA = (pass.hBA = hA + beta * pass.hBA), hBB = (pass.hBB = 2 * hB + beta * pass.hBB);
    hM = alpha * uM + beta * hM;
    hW = 1 + beta * hW;
    hA = u + beta * hA;
    hB = h + beta * hB;
    h = omega + alpha * u + beta * h;
    const e = data[t] - mean;
    u = e * e;
    uM = -2 * e;
    if (isExtreme((variances *= h))) {
      pass.logVariances += Math.log(variances);
      variances = 1;
    }
    const r = 1 / h, z2 = u * r, er = e * r, lH = 0.5 * r * (1 - z2), lHH = r * r * (z2 - 0.5);
    const lHM = lHH * hM + er * r, lHW = lHH * hW, lHA = lHH * hA;
    pass.squares += z2;
    pass.M += lH * hM - er;
    pass.W += lH * hW;
    pass.A += lH * hA;
    pass.B += lH * hB;
    pass.MM += lH * hMM + (lHM + er * r) * hM + r;
    pass.WM += lHM * hW;
    pass.AM += lH * hAM + lHM * hA;
    pass.BM += lH * hBM + lHM * hB;
    pass.WW += lHW * hW;
    pass.AW += lHW * hA;
    pass.BW += lH * hBW + lHW * hB;
    pass.AA += lHA * hA;
    pass.BA += lH * hBA + lHA * hB;
    pass.BB += lH * hBB + lHH * hB * hB;
  }
  pass.logVariances += Math.log(variances);
  pass.u = u; pass.uM = uM;
  pass.h = h; pass.hM = hM; pass.hW = hW; pass.hA = hA; pass.hB = hB;
}
