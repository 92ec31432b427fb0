import { checkChoice, checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { INNOVATIONS, innovationsNames, type InnovationsName } from './innovations/list.ts';
import { VOLATILITY_MODELS, volatilityNames, type VolatilityName } from './models/list.ts';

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

/** Without the innovations: "AR(1)-GARCH(1,1)". */
export function dynamicsTitle({ mean: { ar, ma }, volatility, order: [p, q] }: GarchSpecification): string {
  const mean = ar && ma ? `ARMA(${ar},${ma})-` : ar ? `AR(${ar})-` : ma ? `MA(${ma})-` : '';
  const { title, titleWithoutMemory } = VOLATILITY_MODELS[volatility];
  return mean + (q === 0 && titleWithoutMemory ? `${titleWithoutMemory}(${p})` : `${title}(${p},${q})`);
}

/** "AR(1)-GARCH(1,1) with t innovations". */
export function titleOf(specification: GarchSpecification): string {
  return `${dynamicsTitle(specification)} with ${INNOVATIONS[specification.innovations].title} innovations`;
}
