import type { Data, MissingOptions } from '@ra/core';
import {
  checkFinite,
  checkInteger,
  checkOptions,
  checkPositive,
  checkProbability,
  invalidArgument,
} from '@ra/core/internal/checks';
import { sampleMean } from '@ra/core/internal/numerics';
import { checkEnough, observedValues } from '@ra/core/internal/series';
import { checkVector, total } from '@ra/multivariate/internal';
import { checkNotNegative } from '../pricing/black-scholes.ts';

/** An amount at risk, with its regulatory weight. */
export interface NotionalExposure {
  /** A short position counts by its size: nothing is netted. */
  readonly notional: number;
  /** From 0 to 12.5, where 1 is 100%. */
  readonly riskWeight: number;
}

/** Options of `notionalCapital`. */
export interface NotionalCapitalOptions {
  /** Capital as a share of the risk-weighted amount; 0.08 by default. */
  readonly ratio?: number;
}

/** Risk-weighted assets, and the capital held against them. */
export interface NotionalCapital {
  readonly riskWeighted: number;
  readonly capital: number;
}

/**
 * Capital by the standardised approach: a share of the sum of risk-weighted notional amounts.
 *
 * @example notionalCapital([{ notional: 1000, riskWeight: 0.2 }, { notional: 500, riskWeight: 1 }]).capital // 56
 */
export function notionalCapital(
  exposures: readonly NotionalExposure[],
  options: NotionalCapitalOptions = {},
): NotionalCapital {
  checkOptions(options, ['ratio']);
  const ratio = checkProbability('ratio', options.ratio ?? 0.08);
  if (!Array.isArray(exposures))
    throw invalidArgument('exposures', exposures, 'an array of { notional, riskWeight }');
  const amounts = exposures.map((exposure, i) => {
    const name = `exposures[${i}].riskWeight`;
    const weight = checkNotNegative(name, exposure?.riskWeight);
    if (weight > 12.5)
      throw invalidArgument(name, weight, 'at most 12.5', `For ${weight}%, write ${weight / 100}.`);
    return weight * Math.abs(checkFinite(`exposures[${i}].notional`, exposure.notional));
  });
  return { riskWeighted: total(amounts), capital: ratio * total(amounts) };
}

/** Options of `marketRiskCharge`. */
export interface MarketRiskChargeOptions extends MissingOptions {
  /** 3 by default. A poor backtest raises it to as much as 4. */
  readonly multiplier?: number;
  /** How many of the latest figures are averaged; 60 by default. */
  readonly window?: number;
  /** A history of stressed VaR, which is charged by the same rule. */
  readonly stressedValueAtRisk?: Data;
  /** By default `multiplier`. */
  readonly stressedMultiplier?: number;
  /** Charges that are added as they are, such as for specific and incremental risk. */
  readonly addOns?: ArrayLike<number>;
}

/** The larger of the latest VaR and the multiplier times the mean. */
export interface ValueAtRiskCharge {
  readonly charge: number;
  readonly latest: number;
  readonly mean: number;
}

/** The capital for market risk, and the parts that add up to it. */
export interface MarketRiskCharge {
  /** The sum of the three parts. */
  readonly capital: number;
  readonly general: ValueAtRiskCharge;
  readonly stressed?: ValueAtRiskCharge;
  readonly addOns: number;
}

/**
 * The Basel internal-models charge for market risk, from a daily history of 10-day 99% VaR that ends today. It
 * does not scale the figures: multiply one-day VaR by √10 first.
 *
 * @example marketRiskCharge(tenDayVar, { multiplier: 3.4, stressedValueAtRisk: stressedVar }).capital
 */
export function marketRiskCharge(valueAtRisk: Data, options: MarketRiskChargeOptions = {}): MarketRiskCharge {
  checkOptions(options, [
    'multiplier',
    'window',
    'stressedValueAtRisk',
    'stressedMultiplier',
    'addOns',
    'missing',
  ]);
  const window = checkInteger('window', options.window ?? 60, 1);
  const multiplier = checkPositive('multiplier', options.multiplier ?? 3);
  const stressedMultiplier = checkPositive('stressedMultiplier', options.stressedMultiplier ?? multiplier);
  function chargeFor(history: Data, factor: number, name: string): ValueAtRiskCharge {
    const values = observedValues(history, options.missing);
    checkEnough(values, window, `The charge for ${name}`);
    const [latest, mean] = [values[values.length - 1], sampleMean(values.subarray(-window))];
    if (mean < 0)
      throw invalidArgument(`The mean ${name}`, mean, 'at least 0', 'Give VaR as a loss, which is positive.');
    return { charge: Math.max(latest, factor * mean), latest, mean };
  }
  const general = chargeFor(valueAtRisk, multiplier, 'VaR');
  const stressed =
    options.stressedValueAtRisk === undefined
      ? undefined
      : chargeFor(options.stressedValueAtRisk, stressedMultiplier, 'stressed VaR');
  const { addOns: given = [] } = options;
  const addOns = total(
    checkVector('addOns', given, given?.length).map((charge, i) => checkNotNegative(`addOns[${i}]`, charge)),
  );
  return {
    capital: general.charge + (stressed?.charge ?? 0) + addOns,
    general,
    ...(stressed && { stressed }),
    addOns,
  };
}
