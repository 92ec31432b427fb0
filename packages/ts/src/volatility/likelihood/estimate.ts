import type { Fit } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import {
  describeOptimum,
  heldValues,
  invertBlock,
  reportedCovariance,
  reportedValues,
  type Optimum,
} from '@ra/core/internal/likelihood';
import { checkEnough, checkVaries } from '@ra/core/internal/series';
import { formatInteger } from '@ra/core/plugin';
import { Budget, tooSlow } from '../../steps/budget.ts';
import { runFilter } from '../filter.ts';
import type { Layout } from '../layout.ts';
import { toProcess } from '../process.ts';
import { dynamicsTitle } from '../specification.ts';
import { garchLikelihood, type GarchLikelihood } from './model.ts';
import { search } from './search.ts';

/** The share of exact zeros above which they distort a fit. */
export const MANY_ZEROS = 0.15;

export type FixedParameters = Readonly<Record<string, number>>;

/** The work in one pass over each value, with derivatives. */
const passWork = ({ names, lags, meanCount, ar, ma }: Layout): number =>
  20 + (lags.length + 1) * (names.length + 10) + meanCount * (2 + Math.max(ar.length, ma.length));

/** The work that a fit to `n` values usually takes. */
export const usualWork = (layout: Layout, n: number): number =>
  n * passWork(layout) * 20 * layout.names.length;

/** What a fit may spend on each value however long the data is. Low orders stay within it. */
export const WORK_FOR_EACH_VALUE = 2e5;

function prepare(layout: Layout, values: Float64Array): GarchLikelihood {
  const what = `Fitting ${dynamicsTitle(layout.specification)}`;
  const n = values.length;
  checkEnough(values, Math.max(30, 5 * layout.names.length), what);
  checkVaries(values, what);
  const budget = new Budget(WORK_FOR_EACH_VALUE * n, () =>
    tooSlow(`${what} to ${formatInteger(n)} values`, 'Use lower orders, or fewer values.', 'order'),
  );
  budget.expect(usualWork(layout, n));
  const model = garchLikelihood(layout, values);
  const { evaluate } = model;
  model.evaluate = (theta, gradient, matrix) => {
    budget.spend(n * (passWork(layout) + (matrix ? theta.length ** 2 / 2 : 0)));
    return evaluate(theta, gradient, matrix);
  };
  return model;
}

/** The coordinates to hold: the user's, and the one that an integrated model works out from the others. */
function coordinatesToHold(layout: Layout, fixed: FixedParameters = {}): FixedParameters {
  const { model, names, slots, intercept, memory } = layout;
  const tied = slots.filter(({ addedTo }) => addedTo !== undefined).map(({ position }) => position);
  if (model.integrated) tied.push(memory[0]);
  // Unless the state is a known power of volatility, the intercept's units depend on other parameters.
  if (!model.power) tied.push(intercept);
  for (const name of tied.map((k) => names[k])) {
    if (fixed?.[name] === undefined) continue;
    const rule = `left out, since ${model.title} works it out from other parameters`;
    throw invalidArgument(`fixed.${name}`, fixed[name], rule, 'To set every parameter, use garchModel.');
  }
  return model.integrated ? { ...fixed, [names[memory[0]]]: 0 } : fixed;
}

/**
 * The inverse Hessian of a model with corners. In the mean, its curvature at one point says only how near the
 * closest corner is, so the differences there span about a standard error, and many corners.
 */
function covarianceAcrossCorners(layout: Layout, model: GarchLikelihood, optimum: Optimum): Float64Array {
  const { theta, free, onBound } = optimum;
  const size = theta.length;
  const inside = free.filter((k) => !onBound.includes(k));
  const hessian = new Float64Array(size * size);
  const [above, below] = [new Float64Array(size), new Float64Array(size)];
  for (const i of inside) {
    const step = i < layout.meanCount ? 0.5 / Math.sqrt(model.n) : 1e-7;
    const rise = model.evaluate(theta.with(i, theta[i] + step), above, null);
    const fall = model.evaluate(theta.with(i, theta[i] - step), below, null);
    if (rise + fall === Infinity) return optimum.covariance;
    // `invertBlock` reads the lower triangle.
    for (const j of inside) hessian[i * size + j] = (above[j] - below[j]) / (2 * step);
  }
  return invertBlock(hessian, size, inside) ?? optimum.covariance;
}

function times(a: Float64Array, b: Float64Array, size: number): Float64Array {
  const product = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) product[i * size + j] += a[i * size + k] * b[k * size + j];
    }
  }
  return product;
}

function sandwich(bread: Float64Array, filling: Float64Array, size: number): Float64Array {
  return times(times(bread, filling, size), bread, size);
}

/**
 * Whether a search ended on a spike. Where many values are 0, the likelihood grows without limit as volatility
 * or df shrinks, and only a bound stops it. Such a fit would put the risk near 0.
 */
function isSpike(
  layout: Layout,
  model: GarchLikelihood,
  { converged, theta, onBound }: Optimum,
  data: Float64Array,
): boolean {
  const isAtLeast = (k: number): boolean => onBound.includes(k) && theta[k] === model.parameters[k].lower;
  const lowestDf = isAtLeast(layout.names.indexOf('df'));
  if (!converged || !(lowestDf || isAtLeast(layout.intercept))) return false;
  if (lowestDf && data.filter((value) => value === 0).length > MANY_ZEROS * data.length) return true;
  const volatility = runFilter(toProcess(layout, reportedValues(model, theta)), data).volatility.sort();
  return volatility[0] < 1e-3 * volatility[Math.floor(0.9 * data.length)] && data.includes(0);
}

/** A maximum without standard errors. `values` follow `layout.names`. */
export interface QuickEstimate {
  readonly values: number[];
  readonly logLik: number;
}

/** Undefined if there is no maximum. `previous` is a warm start, in the user's units. */
export function estimateQuickly(
  layout: Layout,
  data: Float64Array,
  { previous, tolerance }: { previous?: readonly number[]; tolerance?: number },
): QuickEstimate | undefined {
  const model = prepare(layout, data);
  const held = heldValues(model, coordinatesToHold(layout));
  const optimum = search(layout, model, held, {
    warm: previous && model.toWorking(previous),
    tolerance,
  });
  if (!optimum.converged || isSpike(layout, model, optimum, data)) return undefined;
  return { values: reportedValues(model, optimum.theta), logLik: model.logJacobian - optimum.value };
}

export interface Estimates extends Fit {
  readonly robustStandardErrors: Readonly<Record<string, number>>;
  readonly robustCovariance: number[][];
  /** The parameter that each `boundary-estimate` finding is about, in their order. */
  readonly onBound: readonly string[];
}

/** The estimates with both kinds of standard error. */
export function estimate(layout: Layout, values: Float64Array, fixed?: FixedParameters): Estimates {
  const model = prepare(layout, values);
  const hold = coordinatesToHold(layout, fixed);
  let optimum = search(layout, model, heldValues(model, hold));
  if (isSpike(layout, model, optimum, values)) optimum = { ...optimum, converged: false };
  if (optimum.converged && layout.model.hasCorner) {
    optimum = { ...optimum, covariance: covarianceAcrossCorners(layout, model, optimum) };
  }
  const fit = describeOptimum(model, optimum, hold);
  const { theta, covariance, converged } = optimum;
  const outer = new Float64Array(covariance.length);
  if (converged) model.evaluateWith(theta, null, outer, 'outer');
  const robustCovariance = converged
    ? reportedCovariance(model, optimum, sandwich(covariance, outer, theta.length))
    : fit.covariance;
  const robustStandardErrors = Object.fromEntries(
    layout.names.map((name, k) => [name, Math.sqrt(robustCovariance[k][k])]),
  );
  const [first] = layout.memory;
  const derived = layout.model.integrated && {
    params: { ...fit.params, [layout.names[first]]: converged ? reportedValues(model, theta)[first] : NaN },
    fixed: fit.fixed.filter((name) => name !== layout.names[first]),
  };
  const onBound = converged ? optimum.onBound.map((k) => layout.names[k]) : [];
  return { ...fit, ...derived, robustStandardErrors, robustCovariance, onBound };
}
