import type { Distribution, Finding } from '@ra/core';

/** A figure for each of the two risk measures. */
export interface RiskPair {
  readonly valueAtRisk: number;
  readonly expectedShortfall: number;
}

/** One position's contribution to a portfolio's VaR and expected shortfall. */
export interface PositionRisk extends RiskPair {
  readonly name: string;
}

/** The totals, and the Euler share of each position. The shares add up to the totals, and a hedge's is negative. */
export interface Contributions extends RiskPair {
  readonly positions: readonly PositionRisk[];
}

/** Risk against what it would be if all the parts had their bad days together. */
export interface Diversification {
  readonly total: RiskPair;
  /** Of each part by itself. */
  readonly standalone: readonly RiskPair[];
  /** The sum of `standalone`, which is the risk of the comonotone sum. */
  readonly comonotone: RiskPair;
  /** `comonotone` less `total`. It can be negative for VaR, but not for ES. */
  readonly benefit: RiskPair;
  readonly findings: readonly Finding[];
}

/** The distribution of a portfolio's loss over the horizon. It is an ordinary distribution, and knows its parts. */
export interface LossDistribution extends Distribution {
  readonly findings: readonly Finding[];
  contributions(level: number): Contributions;
  diversification(level: number): Diversification;
}

/** A loss distribution that gives equal weight to past or simulated outcomes. */
export interface SampledLossDistribution extends LossDistribution {
  /** The outcomes, in order: what a tail fit takes. */
  readonly losses: Float64Array;
  /** The error from having only this many outcomes; NaN with fewer than 5 beyond VaR. It leaves out the model's. */
  standardErrors(level: number): RiskPair;
}
