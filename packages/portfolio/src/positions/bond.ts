import { RaError } from '@ra/core';
import { checkFinite, checkOptions, checkProbability, invalidArgument } from '@ra/core/internal/checks';
import { checkFraction } from './option.ts';
import type { Named, Valuation } from './valuation.ts';

/** One sure payment, worth face × exp(-rate × maturity). A coupon bond is several of these. */
export interface ZeroCouponBondPosition extends Named {
  readonly type: 'zero-coupon-bond';
  /** The payment; negative if it is owed. */
  readonly face: number;
  /** In years. */
  readonly maturity: number;
  /** The continuously compounded yield. */
  readonly rate: number;
  /** Without it the yield stays as it is. */
  readonly rateFactor?: string;
}

/** A zero-coupon bond that yields `rate` + `spread`, and after a default is worth `recovery` × `face`. */
export interface DefaultableBondPosition extends Omit<ZeroCouponBondPosition, 'type'> {
  readonly type: 'defaultable-bond';
  readonly spread: number;
  readonly spreadFactor?: string;
  /** The factor that is 1 if the issuer defaults, and otherwise 0. */
  readonly defaultFactor?: string;
  /** 0 by default. */
  readonly recovery?: number;
}

export function valueBond(position: ZeroCouponBondPosition | DefaultableBondPosition): Valuation {
  const risky = position.type === 'defaultable-bond';
  const credit = risky ? ['spread', 'spreadFactor', 'defaultFactor', 'recovery'] : [];
  checkOptions(position, ['type', 'name', 'face', 'maturity', 'rate', 'rateFactor', ...credit]);
  const { face, maturity, rate, rateFactor } = position;
  const {
    spread,
    spreadFactor,
    defaultFactor,
    recovery = 0,
  }: Partial<DefaultableBondPosition> & { spread: number } = risky ? position : { spread: 0 };
  if (checkFinite('maturity', maturity) <= 0) {
    throw new RaError(
      'expired-position',
      `It has been repaid: its maturity is ${maturity} years. Take it out.`,
    );
  }
  const yearly = checkFraction('rate', rate, 1) + checkFraction('spread', spread, 1);
  const value = checkFinite('face', face) * Math.exp(-yearly * maturity);
  const recovered = checkProbability('recovery', recovery) * face;
  return {
    value,
    maturity,
    inputs: [
      [rateFactor, 'rate'],
      [spreadFactor, 'rate'],
      [defaultFactor, 'default'],
    ],
    revalue([rates, spreads, defaults], elapsed, losses) {
      const left = Math.max(0, maturity - elapsed);
      for (let t = 0; t < losses.length; t++) {
        // Over several periods the indicators add up, and one default is enough.
        if (!(Number.isInteger(defaults[t]) && defaults[t] >= 0))
          throw invalidArgument('A default factor', defaults[t], '0 or 1');
        losses[t] =
          defaults[t] > 0
            ? value - recovered
            : -value * Math.expm1(yearly * (maturity - left) - (rates[t] + spreads[t]) * left);
      }
    },
    derivatives() {
      const [slope, convexity] = [-maturity * value, maturity * maturity * value];
      return {
        theta: yearly * value,
        gradient: [slope, slope, recovered - value],
        hessian: [
          [convexity, convexity, -slope],
          [convexity, convexity, -slope],
          [-slope, -slope, 0],
        ],
      };
    },
  };
}
