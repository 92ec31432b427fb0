import { RaError } from '@ra/core';
import {
  checkChoice,
  checkFinite,
  checkOptions,
  checkPositive,
  invalidArgument,
} from '@ra/core/internal/checks';
import { findIncreasingRoot, normalCdf, normalPdf } from '@ra/core/internal/numerics';
import { formatNumber } from '@ra/core/plugin';

/** A European option. Rates and volatility are fractions a year, and rates are continuously compounded. */
export interface OptionTerms {
  readonly type: 'call' | 'put';
  readonly spot: number;
  readonly strike: number;
  readonly rate: number;
  readonly volatility: number;
  /** In years. */
  readonly maturity: number;
  /** 0 by default. For a currency, the foreign rate. */
  readonly dividendYield?: number;
}

/** A price and its derivatives, per unit and per year: divide `vega` by 100 for a point, and `theta` by 365 for a day. */
export interface Greeks {
  readonly price: number;
  readonly delta: number;
  readonly gamma: number;
  readonly vega: number;
  /** The change as time passes, so usually negative. */
  readonly theta: number;
  readonly rho: number;
  /** The derivatives of `vega` by the spot and by the volatility. */
  readonly vanna: number;
  readonly vomma: number;
}

export function checkNotNegative(name: string, value: number): number {
  if (checkFinite(name, value) < 0) throw invalidArgument(name, value, 'at least 0');
  return value;
}

/** The price from the present values of the asset and the strike. `sign` is 1 for a call, and `spread` σ√T. */
export function optionPrice(sign: number, asset: number, cash: number, spread: number): number {
  if (!(spread > 0)) return Math.max(0, sign * (asset - cash));
  const d1 = Math.log(asset / cash) / spread + 0.5 * spread;
  return Math.max(0, sign * (asset * normalCdf(sign * d1) - cash * normalCdf(sign * (d1 - spread))));
}

const TERMS = ['type', 'spot', 'strike', 'rate', 'maturity', 'dividendYield'];

function presentValues(terms: Omit<OptionTerms, 'volatility'>): {
  sign: number;
  asset: number;
  cash: number;
} {
  const maturity = checkNotNegative('maturity', terms.maturity);
  return {
    sign: checkChoice('type', terms.type, ['call', 'put']) === 'call' ? 1 : -1,
    asset:
      checkPositive('spot', terms.spot) *
      Math.exp(-checkFinite('dividendYield', terms.dividendYield ?? 0) * maturity),
    cash: checkPositive('strike', terms.strike) * Math.exp(-checkFinite('rate', terms.rate) * maturity),
  };
}

/**
 * The Black-Scholes-Merton price and Greeks; R's `qrmtools::Black_Scholes` and `Black_Scholes_Greeks`.
 *
 * @example blackScholes({ type: 'call', spot: 42, strike: 40, rate: 0.1, volatility: 0.2, maturity: 0.5 }).price // 4.76
 */
export function blackScholes(terms: OptionTerms): Greeks {
  checkOptions(terms, [...TERMS, 'volatility']);
  const { sign, asset, cash } = presentValues(terms);
  const { spot, rate, volatility, maturity, dividendYield = 0 } = terms;
  const root = Math.sqrt(maturity);
  const spread = checkNotNegative('volatility', volatility) * root;
  const d1 = (asset === cash ? 0 : Math.log(asset / cash) / spread) + 0.5 * spread;
  const d2 = d1 - spread;
  const [held, owed] = [sign * asset * normalCdf(sign * d1), sign * cash * normalCdf(sign * d2)];
  const density = asset * normalPdf(d1);
  // At expiry or without volatility the density is 0 off the money, and takes infinite factors with it.
  const weighted = (factor: number): number => (density === 0 ? 0 : density * factor);
  return {
    price: optionPrice(sign, asset, cash, spread),
    delta: held / spot,
    gamma: weighted(1 / (spot * spot * spread)),
    vega: weighted(root),
    theta: dividendYield * held - rate * owed - weighted(volatility && volatility / (2 * root)),
    rho: maturity * owed,
    vanna: weighted(volatility > 0 ? -d2 / (spot * volatility) : root / (2 * spot)),
    vomma: weighted(volatility && (root * d1 * d2) / volatility),
  };
}

/**
 * The volatility at which `blackScholes` gives `price`. A price that allows arbitrage has none, and throws.
 *
 * @example impliedVolatility({ type: 'call', spot: 42, strike: 40, rate: 0.1, maturity: 0.5, price: 4.76 }) // 0.2
 */
export function impliedVolatility(
  terms: Omit<OptionTerms, 'volatility'> & { readonly price: number },
): number {
  checkOptions(terms, [...TERMS, 'price']);
  const { sign, asset, cash } = presentValues(terms);
  const root = Math.sqrt(checkPositive('maturity', terms.maturity));
  const price = checkFinite('price', terms.price);
  const [least, most] = [optionPrice(sign, asset, cash, 0), sign > 0 ? asset : cash];
  if (price < least - 4 * Number.EPSILON * most || price < 0 || price >= most) {
    throw new RaError(
      'invalid-argument',
      `No volatility gives the price ${price}: this ${terms.type} is worth from ${formatNumber(least, 6)} to below ${formatNumber(most, 6)}. Check the spot, the rate and the dividend yield.`,
      { option: 'price' },
    );
  }
  if (price <= least) return 0;
  // By parity, the time value is the price of the option that is out of the money, which has no cancellation.
  const excess = (log: number): number =>
    Math.log(optionPrice(asset > cash ? -1 : 1, asset, cash, Math.exp(log)) / (price - least));
  return Math.exp(findIncreasingRoot(excess, -1.5, 1, 1e-14)) / root;
}
