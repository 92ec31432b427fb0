import { RaError } from '@ra/core';
import { checkChoice, checkInteger, invalidArgument } from '@ra/core/internal/checks';
import { addMultiple } from '@ra/multivariate/internal';
import { factorKinds, forPosition, valuePosition, type Portfolio } from './portfolio.ts';
import type { Derivatives, FactorKind, Valuation } from './valuation.ts';

/** `'full'` prices each position again. The others expand its value to first or second order, with time decay. */
export type Revaluation = 'full' | 'linear' | 'delta-gamma';

/** How positions are valued after the factors change, and over what horizon. */
export interface RevaluationOptions {
  /** `'full'` by default. */
  readonly revaluation?: Revaluation;
  /** How many periods pass, for time decay and for summing changes; 1 by default. */
  readonly horizon?: number;
}

/** A portfolio made ready to turn columns of changes into losses. */
export class Book {
  readonly portfolio: Portfolio;
  readonly names: string[];
  readonly horizon: number;
  /** In years. */
  private readonly elapsed: number;
  /** Of each factor; undefined for one that is not used. */
  readonly kinds: (FactorKind | undefined)[];
  /** For each position, the factor behind each of its inputs, or -1. */
  readonly indices: number[][];
  private readonly revaluation: Revaluation;
  private readonly valuations: Valuation[];
  private readonly expansions: Derivatives[] = [];
  private zeros = new Float64Array(0);

  constructor(portfolio: Portfolio, options: RevaluationOptions, leastHorizon: number = 1) {
    if (!Array.isArray(portfolio?.positions) || !Array.isArray(portfolio.factors)) {
      throw invalidArgument('portfolio', portfolio, 'a result of createPortfolio or stockPortfolio');
    }
    this.portfolio = portfolio;
    this.revaluation = checkChoice('revaluation', options.revaluation ?? 'full', [
      'full',
      'linear',
      'delta-gamma',
    ]);
    this.horizon = checkInteger('horizon', options.horizon ?? 1, leastHorizon);
    this.elapsed = this.horizon / portfolio.periodsPerYear;
    this.names = portfolio.positions.map(({ name }) => name);
    this.valuations = portfolio.positions.map(valuePosition);
    const kinds = factorKinds(this.names, this.valuations);
    this.kinds = portfolio.factors.map((factor) => kinds.get(factor));
    const places = new Map<string | undefined, number>(portfolio.factors.map((factor, j) => [factor, j]));
    this.indices = this.valuations.map(({ inputs }) => inputs.map(([factor]) => places.get(factor) ?? -1));
  }

  derivatives(position: number): Derivatives {
    return (this.expansions[position] ??= forPosition(this.names[position], () =>
      this.valuations[position].derivatives(),
    ));
  }

  /** θ Δt. Decay stops at maturity, or a written option would earn many times its price over a long horizon. */
  decay(position: number): number {
    const { maturity = Infinity } = this.valuations[position];
    return this.derivatives(position).theta * Math.min(this.elapsed, maturity);
  }

  /** -(θ Δt + δᵀx + ½ xᵀΓx). */
  private expand(position: number, changes: readonly Float64Array[], losses: Float64Array): void {
    const { gradient, hessian } = this.derivatives(position);
    // Over several periods the indicators add up, but an issuer defaults only once.
    const own = changes.map((column, k) =>
      this.valuations[position].inputs[k][1] === 'default' && this.indices[position][k] >= 0
        ? column.map((count) => Math.min(1, count))
        : column,
    );
    const moving = [...own.keys()].filter((k) => this.indices[position][k] >= 0);
    losses.fill(-this.decay(position));
    for (const k of moving) {
      addMultiple(losses, -gradient[k], own[k]);
      if (this.revaluation === 'linear') continue;
      for (const l of moving) {
        const [half, x, y] = [0.5 * hessian[k][l], own[k], own[l]];
        for (let t = 0; t < losses.length; t++) losses[t] -= half * x[t] * y[t];
      }
    }
  }

  /** One position's loss in each row of `changes`. */
  positionLosses(
    position: number,
    changes: readonly Float64Array[],
    losses: Float64Array = new Float64Array(changes[0].length),
  ): Float64Array {
    if (this.zeros.length < losses.length) this.zeros = new Float64Array(losses.length);
    const own = this.indices[position].map((j) => (j < 0 ? this.zeros : changes[j]));
    if (this.revaluation !== 'full') this.expand(position, own, losses);
    else
      forPosition(this.names[position], () => this.valuations[position].revalue(own, this.elapsed, losses));
    return losses;
  }

  /** The portfolio's loss in each row of `changes`. */
  losses(changes: readonly Float64Array[]): Float64Array {
    const sum = new Float64Array(changes[0].length);
    const part = new Float64Array(sum.length);
    for (const position of this.names.keys())
      addMultiple(sum, 1, this.positionLosses(position, changes, part));
    if (sum.every(Number.isFinite)) return sum;
    const culprit = this.names.find(
      (_, position) => !this.positionLosses(position, changes, part).every(Number.isFinite),
    );
    return forPosition(culprit ?? this.names[0], () => {
      throw new RaError(
        'invalid-argument',
        'A loss is not finite. Check that the changes are finite, and fractions and not percent.',
      );
    });
  }
}
