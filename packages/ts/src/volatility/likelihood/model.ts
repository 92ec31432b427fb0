import { RaError } from '@ra/core';
import {
  toUserValue,
  toWorkingValue,
  type LikelihoodModel,
  type ParameterSpec,
} from '@ra/core/internal/likelihood';
import { sampleMean } from '@ra/core/internal/numerics';
import type { Layout } from '../specification.ts';
import { GeneralLikelihood, type Curvature, type Likelihood } from './general.ts';
import { shortcutLikelihood } from './shortcut.ts';

/** A model of the GARCH family as the likelihood engine takes it. */
export interface GarchLikelihood extends LikelihoodModel {
  /** `evaluate` with a chosen kind of matrix. Unless `derivatives` is `'hessian'`, that must be `'outer'`. */
  evaluateWith(
    theta: Float64Array,
    gradient: Float64Array | null,
    matrix: Float64Array | null,
    kind: Curvature,
  ): number;
  /** The working coordinates of parameters in the user's units. */
  toWorking(values: readonly number[]): number[];
}

/** Alpha and beta of a GARCH(1,1): typical of daily returns, slow, quick, and nearly without memory. */
const STARTS = [
  [0.08, 0.89],
  [0.015, 0.98],
  [0.2, 0.55],
  [0.1, 0.02],
];

function standardize(
  values: Float64Array,
  centered: boolean,
): { data: Float64Array; center: number; spread: number } {
  const center = centered ? sampleMean(values) : 0;
  // One wild value would dominate a standard deviation, and leave omega far from order 1.
  let sum = 0;
  for (let t = 0; t < values.length; t++) sum += Math.abs(values[t] - center);
  const spread = (1.3 * sum) / values.length;
  if (!(spread > 1e-70 && spread < 1e70)) {
    const message = `The values are about ${spread.toExponential(0)} in size, too extreme for their variance to be estimated. Use other units.`;
    throw new RaError('invalid-argument', message);
  }
  const data = new Float64Array(values.length);
  for (let t = 0, factor = 1 / spread; t < values.length; t++) data[t] = (values[t] - center) * factor;
  return { data, center, spread };
}

function parameterSpecs(layout: Layout, center: number, spread: number): ParameterSpec[] {
  const { bounds, power } = layout.model;
  return layout.names.map((name, k) => {
    if (k === layout.mean) return { name, offset: center, scale: spread };
    if (k === layout.omega) return { name, scale: spread ** power, ...bounds.omega };
    if (layout.shape.includes(k)) return layout.innovations.parameters[k - layout.shape[0]];
    const kind = (['alpha', 'gamma', 'beta'] as const).find((each) => layout[each].includes(k));
    return { name, ...(kind && bounds[kind]) };
  });
}

function* startingPoints(layout: Layout): Generator<number[]> {
  const { model, innovations, alpha, gamma, beta } = layout;
  const hasLaterLags = beta.length > 1;
  for (const onLastLag of hasLaterLags ? [false, true] : [false]) {
    for (const [shock, memory] of STARTS) {
      const start = beta.length > 0 ? model.start(shock, memory) : model.start(3 * shock, 0);
      const theta = layout.names.map(() => 0);
      theta[layout.omega] = start.omega;
      for (const k of alpha) theta[k] = start.alpha / alpha.length;
      for (const k of gamma) theta[k] = start.gamma / gamma.length;
      if (beta.length > 0) theta[beta[onLastLag ? beta.length - 1 : 0]] = start.beta;
      layout.shape.forEach(
        (k, i) => (theta[k] = toWorkingValue(innovations.parameters[i], innovations.start[i])),
      );
      yield theta;
    }
  }
}

/** An affine map's matrix, as the entries [row, column, value] that are not 0. */
function slopesOf(map: (values: number[]) => void, size: number): [number, number, number][] {
  const image = (k: number): number[] => {
    const values = Array.from({ length: size }, (_, i) => (i === k ? 1 : 0));
    map(values);
    return values;
  };
  const origin = image(-1);
  return origin.flatMap((_, column) =>
    image(column).flatMap((value, row): [number, number, number][] =>
      value === origin[row] ? [] : [[row, column, value - origin[row]]],
    ),
  );
}

/** `general` passes over the shortcut, so that the two can be compared. */
export function garchLikelihood(
  layout: Layout,
  values: Float64Array,
  general: boolean = false,
): GarchLikelihood {
  const { model, shape } = layout;
  const size = layout.names.length;
  const { data, center, spread } = standardize(values, layout.mean >= 0);
  const parameters = parameterSpecs(layout, center, spread);
  const likelihood: Likelihood =
    (general ? undefined : shortcutLikelihood(layout, data)) ?? new GeneralLikelihood(layout, data);
  const toCoefficients = (point: number[]): void => model.toCoefficients?.(point, layout);
  const slopes = model.toCoefficients && slopesOf(toCoefficients, size);
  const ownGradient = new Float64Array(size);
  const ownMatrix = new Float64Array(size * size);

  function evaluateWith(
    theta: Float64Array,
    gradient: Float64Array | null,
    matrix: Float64Array | null,
    kind: Curvature,
  ): number {
    const point: number[] = [];
    for (let k = 0; k < size; k++)
      point.push(shape.includes(k) ? toUserValue(parameters[k], theta[k]) : theta[k]);
    toCoefficients(point);
    if (model.integrated && point[layout.beta[0]] < 0) return Infinity;
    const value = likelihood.evaluate(point, ownGradient, matrix && ownMatrix, kind);
    if (!Number.isFinite(value) || !ownGradient.every(Number.isFinite)) return Infinity;

    // The chain rule, through the log link of the innovations' parameters and then the affine map.
    for (const k of shape) {
      const slope = Math.exp(theta[k]);
      ownGradient[k] *= slope;
      for (let i = 0; i < size; i++) {
        ownMatrix[i * size + k] *= slope;
        ownMatrix[k * size + i] *= slope;
      }
      if (kind === 'hessian') ownMatrix[k * size + k] += ownGradient[k];
    }
    if (!slopes) {
      gradient?.set(ownGradient);
      matrix?.set(ownMatrix);
      return value;
    }
    gradient?.fill(0);
    matrix?.fill(0);
    for (const [i, k, slope] of slopes) {
      if (gradient) gradient[k] += slope * ownGradient[i];
      if (matrix)
        for (const [j, l, other] of slopes) matrix[k * size + l] += slope * other * ownMatrix[i * size + j];
    }
    return value;
  }

  // A change of units shifts a log variance, and omega takes up the part that the betas do not carry over.
  const logShift = (point: readonly number[]): number =>
    model.power === 0 ? 2 * Math.log(spread) * layout.beta.reduce((rest, k) => rest - point[k], 1) : 0;
  const report = (point: number[]): void => {
    toCoefficients(point);
    point[layout.omega] += logShift(point);
  };

  return {
    id: layout.specification.volatility,
    n: data.length,
    parameters,
    logJacobian: -data.length * Math.log(spread),
    derivatives: likelihood.hasHessian ? 'hessian' : 'information',
    evaluate: (theta, gradient, matrix) =>
      evaluateWith(theta, gradient, matrix, likelihood.hasHessian ? 'hessian' : 'outer'),
    starts: () => startingPoints(layout),
    report: slopes || model.power === 0 ? report : undefined,
    evaluateWith,
    toWorking(point) {
      // `report` only adds to a coordinate what the others give, so one correction undoes it.
      const image = [...point];
      report(image);
      return point.map((value, k) => toWorkingValue(parameters[k], value - (image[k] - value)));
    },
  };
}
