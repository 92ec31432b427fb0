import { isExtreme, type Pass } from './pass.ts';

/**
 * `addDays` with the expected Hessian, in which the mean is apart from the variance and few sums are left. The
 * names are those of pass.ts.
 */
// prettier-ignore
export function addDaysExpected(pass: Pass, data: Float64Array, from: number, to: number): void {
  const mean = pass.mean, phi = pass.phi, omega = pass.omega, alpha = pass.alpha, beta = pass.beta;
  const df = pass.df, overM = 1 / (df - 2), hasAr = pass.hasAr > 0;
  // The expectations of lHH h², lEE h and lHN h.
  const usualHH = df > 0 ? (0.5 * df) / (df + 3) : 0.5, usualEE = df > 0 ? (df * (df + 1) * overM) / (df + 3) : 1;
  const usualHN = (3 * overM) / ((df + 1) * (df + 3));
  let { u, uM, h, hM, hW, hA, hB } = pass;
  let variances = 1;
  for (let t = from; t < to; t++) {
    const { eM, eP } = pass;
    hM = alpha * uM + beta * hM;
    hW = 1 + beta * hW;
    hA = u + beta * hA;
    hB = h + beta * hB;
    h = omega + alpha * u + beta * h;
    const deviation = data[t] - mean, e = deviation + phi * eP;
    u = e * e;
    uM = 2 * e * eM;
    const r = 1 / h, z2 = u * r, logM = r * hM, logW = r * hW, logA = r * hA, logB = r * hB;
    if (isExtreme((variances *= h))) {
      pass.logVariances += Math.log(variances);
      variances = 1;
    }
    let w = 1;
    if (df > 0) {
      w = (df + 1) / (df - 2 + z2);
      if ((pass.kernels *= 1 + z2 * overM) > 1e150) {
        pass.logKernels += Math.log(pass.kernels);
        pass.kernels = 1;
      }
      pass.N -= 0.5 * w * z2 * overM + pass.logPeakN;
      pass.NW += usualHN * logW;
      pass.NA += usualHN * logA;
      pass.NB += usualHN * logB;
    } else pass.squares += z2;
    const byLog = 0.5 * (1 - w * z2), lE = w * e * r, weightedW = usualHH * logW, weightedA = usualHH * logA;
    pass.M += byLog * logM + lE * eM;
    pass.W += byLog * logW;
    pass.A += byLog * logA;
    pass.B += byLog * logB;
    pass.MM += usualHH * logM * logM + usualEE * r * eM * eM;
    pass.WW += weightedW * logW;
    pass.AW += weightedW * logA;
    pass.BW += weightedW * logB;
    pass.AA += weightedA * logA;
    pass.BA += weightedA * logB;
    pass.BB += usualHH * logB * logB;
    if (hasAr) {
      const logP = r * (pass.hP = alpha * pass.uP + beta * pass.hP);
      pass.P += byLog * logP + lE * eP;
      pass.PP += usualHH * logP * logP + usualEE * r * eP * eP;
      pass.uP = 2 * e * eP;
      pass.eM = phi - 1; pass.eP = -deviation;
    }
  }
  pass.logVariances += Math.log(variances);
  pass.logKernels += Math.log(pass.kernels);
  pass.kernels = 1;
  pass.u = u; pass.uM = uM;
  pass.h = h; pass.hM = hM; pass.hW = hW; pass.hA = hA; pass.hB = hB;
}
