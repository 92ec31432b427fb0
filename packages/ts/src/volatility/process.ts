import { RaError, type Fit } from '@ra/core';
import { checkFinite, checkOptions, invalidArgument, show } from '@ra/core/internal/checks';
import { checkConverged } from '@ra/core/internal/likelihood';
import type { Density } from './innovations/innovations.ts';
import { integratingWeight, layOut, powerOf, termsOf, type Layout } from './layout.ts';
import { toVolatility } from './models/model.ts';
import {
  dynamicsTitle,
  SPECIFICATION_OPTIONS,
  specify,
  type GarchOptions,
  type GarchSpecification,
} from './specification.ts';

/** A model of the GARCH family with its parameters, fitted or given. Plain data. */
export interface GarchModel {
  readonly specification: GarchSpecification;
  /** Those of `mean`, `ar1`…, `ma1`…, `omega`, `alpha1`…, `gamma1`…, `beta1`…, `power`, `df` and `skew` that it has. */
  readonly params: Readonly<Record<string, number>>;
  /** The sum of the expected weights of the past; at order [1, 1], the share of a shock left a step later. */
  readonly persistence: number;
  /** The steps until half of a shock to volatility has faded; `Infinity` if it never does. */
  readonly halfLife: number;
  /**
   * The volatility at which the recursion is expected to settle: a root mean square, but a mean for TGARCH, a
   * geometric mean for EGARCH, and a mean of its own power for APARCH.
   * `Infinity` unless persistence is below 1.
   */
  readonly longRunVolatility: number;
}

/** Options of `garchModel`. */
export interface GarchModelOptions extends GarchOptions {
  /** Every parameter of the model, named as in a fit. IGARCH works out `beta1`. */
  readonly params: Readonly<Record<string, number>>;
}

/** A model ready to run: its parts, its parameters in their order, and the density of its innovations. */
export interface Process {
  readonly layout: Layout;
  readonly values: readonly number[];
  readonly density: Density;
}

export function toProcess(layout: Layout, values: readonly number[]): Process {
  return { layout, values, density: layout.innovations.at(layout.shape.map((k) => values[k])) };
}

/** Refuses a failed fit, and what is not a model at all. */
export function processOf(model: GarchModel): Process {
  if (typeof model?.specification !== 'object' || typeof model.params !== 'object') {
    throw invalidArgument('model', model, 'what fitGarch, filterGarch, ewma or garchModel returns');
  }
  if ('converged' in model)
    checkConverged({ ...(model as GarchModel & Fit), model: dynamicsTitle(model.specification) });
  const layout = layOut(specify(model.specification));
  return toProcess(
    layout,
    layout.names.map((name) => checkFinite(`params.${name}`, model.params[name])),
  );
}

export function sumAt(values: readonly number[], positions: readonly number[]): number {
  return positions.reduce((sum, k) => sum + values[k], 0);
}

export const halfLifeOf = (persistence: number): number =>
  persistence >= 1 ? Infinity : -Math.LN2 / Math.log(persistence);

export function describeProcess({ layout, values, density }: Process): GarchModel {
  const { specification, model, names } = layout;
  const weights = termsOf(layout, values).reduce((sum, term) => sum + model.persistence(term, density), 0);
  const persistence = Math.abs(weights - 1) < 1e-14 ? 1 : weights;
  const lasts = Math.abs(persistence) >= 1;
  return {
    specification,
    params: Object.fromEntries(names.map((name, k) => [name, values[k]])),
    persistence,
    halfLife: halfLifeOf(Math.abs(persistence)),
    longRunVolatility: lasts
      ? Infinity
      : toVolatility(powerOf(layout, values), values[layout.intercept] / (1 - persistence)),
  };
}

function checkRanges({ names, slots, shape, innovations }: Layout, values: readonly number[]): void {
  const demand = (holds: boolean, k: number, rule: string): void => {
    if (!holds) throw invalidArgument(`params.${names[k]}`, values[k], rule);
  };
  innovations.parameters.forEach(({ offset = 0 }, i) =>
    demand(values[shape[i]] > offset, shape[i], `above ${offset}`),
  );
  for (const { parameter, position: k, addedTo } of slots) {
    const { above = -Infinity, atLeast = -Infinity, atMost = Infinity } = parameter.valid ?? {};
    const value = values[k] + (addedTo === undefined ? 0 : values[addedTo]);
    const limit = (end: number): string =>
      addedTo === undefined ? `${end}` : `${end || ''}-${names[addedTo]}`;
    demand(value > above, k, `above ${limit(above)}`);
    demand(value >= atLeast, k, `at least ${limit(atLeast)}`);
    demand(value <= atMost, k, `at most ${limit(atMost)}`);
  }
}

/**
 * A model with given parameters, to simulate or to filter data with; rugarch's `ugarchspec(fixed.pars)`.
 *
 * @example garchModel({ mean: 'zero', params: { omega: 0.02, alpha1: 0.08, beta1: 0.9 } }).halfLife // 34.3
 */
export function garchModel(options: GarchModelOptions): GarchModel {
  checkOptions(options, [...SPECIFICATION_OPTIONS, 'params']);
  const layout = layOut(specify(options));
  const { params } = options;
  const { model, names } = layout;
  if (typeof params !== 'object' || params === null) {
    throw invalidArgument('params', params, `an object with ${names.join(', ')}`);
  }
  const stranger = Object.keys(params).find((name) => !names.includes(name));
  if (stranger !== undefined) {
    const message = `${dynamicsTitle(layout.specification)} has no parameter ${show(stranger)} here. Its parameters are ${names.join(', ')}.`;
    throw new RaError('invalid-argument', message, { option: 'params' });
  }
  const derived = model.integrated ? layout.memory[0] : -1;
  const values = names.map((name, k) => (k === derived ? 0 : checkFinite(`params.${name}`, params[name])));
  if (derived >= 0) {
    values[derived] = integratingWeight(layout, values);
    const given = params[names[derived]];
    if (given !== undefined && !(Math.abs(given - values[derived]) < 1e-9)) {
      const rule = 'what brings the alphas and betas to a sum of 1';
      throw invalidArgument(`params.${names[derived]}`, given, rule, 'Leave it out.');
    }
  }
  checkRanges(layout, values);
  return describeProcess(toProcess(layout, values));
}
