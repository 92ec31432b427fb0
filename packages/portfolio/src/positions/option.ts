import { RaError } from '@ra/core';
import { checkFinite, checkOptions, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { blackScholes, optionPrice, type OptionTerms } from '../pricing/black-scholes.ts';
import type { Named, Valuation } from './valuation.ts';

/** European calls or puts, valued by Black-Scholes. */
export interface OptionPosition extends Named, OptionTerms {
  /** The name of the underlying price's risk factor. */
  readonly factor: string;
  /** In units of the underlying, so contracts times their size; negative if written. */
  readonly quantity: number;
  /** Without these, the implied volatility and the rate stay as they are. */
  readonly volatilityFactor?: string;
  readonly rateFactor?: string;
}

/** Refuses a yearly rate that can only be a percentage. */
export function checkFraction(name: string, value: number, most: number): number {
  if (Math.abs(checkFinite(name, value)) < most) return value;
  throw invalidArgument(
    name,
    value,
    `a fraction below ${most}`,
    `For ${value}%, write ${Number((value / 100).toPrecision(12))}.`,
  );
}

export function valueOption(position: OptionPosition): Valuation {
  const fields = ['factor', 'quantity', 'spot', 'strike', 'rate', 'volatility', 'maturity', 'dividendYield'];
  checkOptions(position, ['type', 'name', ...fields, 'volatilityFactor', 'rateFactor']);
  const { name: _name, factor, quantity, volatilityFactor, rateFactor, ...terms } = position;
  const { spot, strike, rate, volatility, maturity, dividendYield = 0 } = terms;
  if (checkFinite('maturity', maturity) <= 0) {
    throw new RaError('expired-position', `It has expired: its maturity is ${maturity} years. Take it out.`);
  }
  checkFinite('quantity', quantity);
  checkFraction('volatility', checkPositive('volatility', volatility), 5);
  checkFraction('rate', rate, 1);
  checkFraction('dividendYield', dividendYield, 1);
  const { price, delta, gamma, vega, theta, rho, vanna, vomma } = blackScholes(terms);
  const sign = position.type === 'call' ? 1 : -1;
  return {
    value: quantity * price,
    maturity,
    inputs: [
      [factor, 'price'],
      [volatilityFactor, 'volatility'],
      [rateFactor, 'rate'],
    ],
    revalue([returns, volatilities, rates], elapsed, losses) {
      const left = Math.max(0, maturity - elapsed);
      const root = Math.sqrt(left);
      for (let t = 0; t < losses.length; t++) {
        const asset = spot * Math.exp(returns[t] - dividendYield * left);
        const cash = strike * Math.exp(-(rate + rates[t]) * left);
        losses[t] =
          quantity * (price - optionPrice(sign, asset, cash, (volatility + volatilities[t]) * root));
      }
    },
    derivatives() {
      const curvature = spot * spot * gamma;
      const volatilityAndRate = maturity * (spot * vanna - vega);
      const hessian = [
        [curvature + spot * delta, spot * vanna, maturity * curvature],
        [spot * vanna, vomma, volatilityAndRate],
        [maturity * curvature, volatilityAndRate, maturity * (maturity * curvature - rho)],
      ];
      const held = (row: number[]): number[] => row.map((value) => quantity * value);
      return {
        theta: quantity * theta,
        gradient: held([spot * delta, vega, rho]),
        hessian: hessian.map(held),
      };
    },
  };
}
