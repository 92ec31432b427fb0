import { RaError } from '@ra/core';
import {
  toUserValue,
  toWorkingValue,
  type LikelihoodModel,
  type ParameterSpec,
} from '@ra/core/internal/likelihood';
import { sampleMean } from '@ra/core/internal/numerics';
import { integratingWeight, type Layout } from '../layout.ts';
import { GeneralLikelihood } from './general.ts';
import type { Curvature } from './likelihood.ts';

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
  // One wild value would dominate a standard deviation, and leave the intercept far from order 1.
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
  const { names } = layout;
  const specs: ParameterSpec[] = names.map((name) => ({ name }));
  if (layout.mean >= 0) specs[layout.mean] = { name: names[layout.mean], offset: center, scale: spread };
  for (const {
    parameter: { lower, upper },
    position: k,
  } of layout.slots) {
    const scale = k === layout.intercept ? spread ** (layout.model.power ?? 0) : 1;
    specs[k] = { name: names[k], scale, lower, upper };
  }
  layout.shape.forEach((k, i) => (specs[k] = layout.innovations.parameters[i]));
  return specs;
}

/** Turns the search's coordinates into the model's own parameters, in place. It is affine. */
function toCoefficients(layout: Layout, point: number[]): void {
  for (const { position, addedTo } of layout.slots)
    if (addedTo !== undefined) point[position] -= point[addedTo];
  if (layout.model.integrated) point[layout.memory[0]] = integratingWeight(layout, point);
}

/** Changes the intercept to suit data that is `factor` times as large, where that takes other parameters. */
function rescaleIntercept(
  { model, intercept, memory, power }: Layout,
  point: number[],
  factor: number,
): void {
  if (power >= 0) point[intercept] *= factor ** point[power];
  // A change of units shifts a log variance, and the intercept takes up the part that memory does not carry over.
  if (model.power === 0)
    point[intercept] += 2 * Math.log(factor) * memory.reduce((rest, k) => rest - point[k], 1);
}

function* startingPoints(layout: Layout): Generator<number[]> {
  const { model, innovations, memory } = layout;
  for (const remembered of memory.length > 1 ? [memory[0], memory.at(-1)] : [memory[0]]) {
    for (const [alpha, beta] of STARTS) {
      const start = memory.length > 0 ? model.start(alpha, beta) : model.start(3 * alpha, 0);
      const theta = layout.names.map(() => 0);
      for (const {
        parameter: { name, role },
        position: k,
      } of layout.slots) {
        if (role === 'news') theta[k] = start[name] / layout.specification.order[0];
        else if (role !== 'memory' || k === remembered) theta[k] = start[name];
      }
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

/** `general` passes over a model's fast likelihood, so that the two can be compared. */
export function garchLikelihood(
  layout: Layout,
  values: Float64Array,
  general: boolean = false,
): GarchLikelihood {
  const { model, shape } = layout;
  const size = layout.names.length;
  const { data, center, spread } = standardize(values, layout.mean >= 0);
  const parameters = parameterSpecs(layout, center, spread);
  const fast = general ? undefined : model.fastLikelihood?.(layout.names, layout.innovations, data);
  const likelihood = fast ?? new GeneralLikelihood(layout, data);
  const isMapped = model.integrated || layout.slots.some(({ addedTo }) => addedTo !== undefined);
  const slopes = isMapped ? slopesOf((point) => toCoefficients(layout, point), size) : undefined;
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
    toCoefficients(layout, point);
    if (model.integrated && point[layout.memory[0]] < 0) return Infinity;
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

  const report = (point: number[]): void => {
    toCoefficients(layout, point);
    rescaleIntercept(layout, point, spread);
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
    report: slopes || !model.power ? report : undefined,
    evaluateWith,
    toWorking(reported) {
      const point = [...reported];
      rescaleIntercept(layout, point, 1 / spread);
      for (const { position, addedTo } of layout.slots)
        if (addedTo !== undefined) point[position] += point[addedTo];
      return point.map((value, k) => toWorkingValue(parameters[k], value));
    },
  };
}
