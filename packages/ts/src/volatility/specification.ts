import { checkChoice, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import type { Innovations } from './innovations/innovations.ts';
import { INNOVATIONS, innovationsNames, type InnovationsName } from './innovations/list.ts';
import { VOLATILITY_MODELS, volatilityNames, type VolatilityName } from './models/list.ts';
import type { Positions, VolatilityModel } from './models/model.ts';

/** An ARMA mean: xₜ - mean = Σ arᵢ (xₜ₋ᵢ - mean) + Σ maⱼ eₜ₋ⱼ + eₜ. */
export interface GarchMean {
  /** How many autoregressive and moving-average terms; 0 by default. */
  readonly ar?: number;
  readonly ma?: number;
  /** Whether there is a parameter `mean`; true by default. */
  readonly constant?: boolean;
}

/** Which model of the GARCH family: a mean, times a volatility model, times innovations. */
export interface GarchOptions {
  /** `'constant'` by default. */
  readonly mean?: 'constant' | 'zero' | GarchMean;
  /** `'garch'` by default. */
  readonly volatility?: VolatilityName;
  /** How many shock terms (alpha, gamma) and how many variance terms (beta); [1, 1] by default. */
  readonly order?: readonly [number, number];
  /** `'normal'` by default. */
  readonly innovations?: InnovationsName;
}

/** `GarchOptions` with every default filled in. */
export interface GarchSpecification extends Required<GarchOptions> {
  readonly mean: Required<GarchMean>;
}

export const SPECIFICATION_OPTIONS: readonly string[] = ['mean', 'volatility', 'order', 'innovations'];

const MOST_LAGS = 30;

function specifyMean(mean: NonNullable<GarchOptions['mean']>): Required<GarchMean> {
  if (mean === 'constant' || mean === 'zero') return { ar: 0, ma: 0, constant: mean === 'constant' };
  if (typeof mean !== 'object' || Array.isArray(mean)) {
    throw invalidArgument('mean', mean, `"constant", "zero" or ARMA orders such as { ar: 1 }`);
  }
  checkOptions(mean, ['ar', 'ma', 'constant']);
  const { ar = 0, ma = 0, constant = true } = mean;
  if (typeof constant !== 'boolean') throw invalidArgument('mean.constant', constant, 'true or false');
  return {
    ar: checkInteger('mean.ar', ar, 0, MOST_LAGS),
    ma: checkInteger('mean.ma', ma, 0, MOST_LAGS),
    constant,
  };
}

export function specify(options: GarchOptions): GarchSpecification {
  const { order = [1, 1] } = options;
  if ((options.volatility as string) === 'arch') {
    throw invalidArgument('volatility', 'arch', '"garch" for an ARCH model', 'ARCH(p) is order: [p, 0].');
  }
  const volatility = checkChoice('volatility', options.volatility ?? 'garch', volatilityNames());
  if (!Array.isArray(order) || order.length !== 2) {
    throw invalidArgument('order', order, 'two numbers, [shock terms, variance terms]');
  }
  const fewestVarianceTerms = VOLATILITY_MODELS[volatility].integrated ? 1 : 0;
  return {
    mean: specifyMean(options.mean ?? 'constant'),
    volatility,
    order: [
      checkInteger('order[0], the number of shock terms,', order[0], 1, MOST_LAGS),
      checkInteger('order[1], the number of variance terms,', order[1], fewestVarianceTerms, MOST_LAGS),
    ],
    innovations: checkChoice('innovations', options.innovations ?? 'normal', innovationsNames()),
  };
}

/** A specification's parts, and the positions of their parameters in `names`. Those of the mean come first. */
export interface Layout extends Positions {
  readonly specification: GarchSpecification;
  readonly model: VolatilityModel;
  readonly innovations: Innovations;
  readonly names: readonly string[];
  /** -1 without a constant. */
  readonly mean: number;
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  /** The parameters of the innovations. */
  readonly shape: readonly number[];
}

export function layOut(specification: GarchSpecification): Layout {
  const model = VOLATILITY_MODELS[specification.volatility];
  const innovations = INNOVATIONS[specification.innovations];
  const [shockTerms, varianceTerms] = specification.order;
  const names: string[] = [];
  const add = (name: string): number => names.push(name) - 1;
  const addLags = (name: string, count: number): number[] => {
    const positions: number[] = [];
    for (let lag = 1; lag <= count; lag++) positions.push(add(`${name}${lag}`));
    return positions;
  };
  return {
    specification,
    model,
    innovations,
    names,
    mean: specification.mean.constant ? add('mean') : -1,
    ar: addLags('ar', specification.mean.ar),
    ma: addLags('ma', specification.mean.ma),
    omega: add('omega'),
    alpha: addLags('alpha', shockTerms),
    gamma: addLags('gamma', model.bounds.gamma ? shockTerms : 0),
    beta: addLags('beta', varianceTerms),
    shape: innovations.parameters.map(({ name }) => add(name)),
  };
}

/** Without the innovations: "AR(1)-GARCH(1,1)". */
export function dynamicsTitle({ mean: { ar, ma }, volatility, order: [p, q] }: GarchSpecification): string {
  const mean = ar && ma ? `ARMA(${ar},${ma})-` : ar ? `AR(${ar})-` : ma ? `MA(${ma})-` : '';
  const isArch = volatility === 'garch' && q === 0;
  return mean + (isArch ? `ARCH(${p})` : `${VOLATILITY_MODELS[volatility].title}(${p},${q})`);
}

/** "AR(1)-GARCH(1,1) with t innovations". */
export function titleOf(specification: GarchSpecification): string {
  return `${dynamicsTitle(specification)} with ${INNOVATIONS[specification.innovations].title} innovations`;
}

/** The coefficients at `positions`, padded with zeros to `length`. */
export function lagCoefficients(
  values: ArrayLike<number>,
  positions: readonly number[],
  length: number,
): Float64Array {
  const coefficients = new Float64Array(length);
  positions.forEach((k, lag) => (coefficients[lag] = values[k]));
  return coefficients;
}
