import type { LikelihoodModel, ParameterSpec } from '@ra/core/internal/likelihood';
import { addPeaks, addPoints, SECOND } from './kernel.ts';
import { parametersAt, predictorsOf, type Predictor } from './predictor.ts';
import type { Layout, Sample } from './sample.ts';

type Evaluate = LikelihoodModel['evaluate'];

const MODELS: Readonly<Record<Layout, string>> = {
  maxima: 'gev',
  excesses: 'gpd',
  'point-process': 'point-process',
  'r-largest': 'r-largest',
};

// Evaluation never yields, so every model can share these.
const parameters = /* @__PURE__ */ new Float64Array(3);
const sums = /* @__PURE__ */ new Float64Array(10);

export function stationaryLikelihood(sample: Sample): Evaluate {
  const skipped = sample.layout === 'excesses' ? 1 : 0;
  const size = 3 - skipped;
  return (theta, gradient, hessian) => {
    parameters[0] = 0;
    for (let i = 0; i < size; i++) parameters[i + skipped] = theta[i];
    for (let i = 0; i < 10; i++) sums[i] = 0;
    const inside =
      addPeaks(sample, parameters, sums) &&
      addPoints(sample, sample.firstFloor, sample.x.length, parameters, sums);
    if (!inside) return Infinity;
    for (let i = 0; gradient && i < size; i++) {
      gradient[i] = sums[1 + i + skipped];
      for (let j = 0; hessian && j < size; j++)
        hessian[i * size + j] = sums[SECOND[3 * (i + skipped) + j + skipped]];
    }
    return sums[0];
  };
}

function withCovariates(sample: Sample, predictors: readonly Predictor[]): Evaluate {
  const count = sample.x.length;
  const skipped = 3 - predictors.length;
  const parts = predictors.flatMap((predictor, p) => predictor.specs.map(() => p + skipped));
  const ones = new Float64Array(count).fill(1);
  const bases = predictors.flatMap((predictor) => predictor.bases.map((basis) => basis ?? ones));
  const size = parts.length;
  return (theta, gradient, hessian) => {
    const [location, logScale, shape] = parametersAt(predictors, theta, count);
    gradient?.fill(0);
    hessian?.fill(0);
    let value = 0;
    for (let point = 0; point < count; point++) {
      parameters[0] = location[point];
      parameters[1] = logScale[point];
      parameters[2] = shape[point];
      for (let i = 0; i < 10; i++) sums[i] = 0;
      if (!(shape[point] > -1) || !addPoints(sample, point, point + 1, parameters, sums)) return Infinity;
      value += sums[0];
      for (let i = 0; gradient && i < size; i++) {
        const basis = bases[i][point];
        gradient[i] += sums[1 + parts[i]] * basis;
        for (let j = 0; hessian && j <= i; j++) {
          hessian[i * size + j] += sums[SECOND[3 * parts[i] + parts[j]]] * basis * bases[j][point];
        }
      }
    }
    for (let i = 0; hessian && i < size; i++)
      for (let j = 0; j < i; j++) hessian[j * size + i] = hessian[i * size + j];
    return value;
  };
}

/** The likelihood of a sample of any layout. `starts` is needed only to fit it. */
export function likelihoodOf(sample: Sample, starts: LikelihoodModel['starts'] = () => []): LikelihoodModel {
  const predictors = predictorsOf(sample);
  const specs: ParameterSpec[] = [];
  for (const predictor of predictors) specs.push(...predictor.specs);
  const { terms, observed } = sample;
  return {
    id: MODELS[sample.layout],
    n: observed,
    parameters: specs,
    logJacobian: -observed * Math.log(sample.spread),
    derivatives: terms && predictors.some((predictor) => predictor.hasCurve) ? 'none' : 'hessian',
    evaluate: terms ? withCovariates(sample, predictors) : stationaryLikelihood(sample),
    starts,
    // Short samples can have two maxima, and the likelihood often rises again towards a shape of -1.
    tryAllStarts: observed < 25 || terms !== undefined,
    preferInterior: true,
    report: terms && ((values) => predictors.forEach((predictor) => predictor.uncenter(values))),
  };
}
