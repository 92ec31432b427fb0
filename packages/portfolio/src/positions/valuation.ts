/**
 * What a risk factor's change is. For a price, a log-return. For a rate, a spread or a volatility, the difference,
 * so 0.01 is one percentage point. For a default, 1 if it happens and otherwise 0.
 */
export type FactorKind = 'price' | 'rate' | 'volatility' | 'default' | 'custom';

/** The derivatives of a position's value by its own factors, and by time in years. */
export interface Derivatives {
  readonly theta: number;
  readonly gradient: readonly number[];
  readonly hessian: readonly (readonly number[])[];
}

/** How one position is valued. A new type of position is a function that makes one of these. */
export interface Valuation {
  readonly value: number;
  /** The years until it ends, if it does. */
  readonly maturity?: number;
  /** Its inputs, in the order of `changes` and of the derivatives. One without a factor's name never changes. */
  readonly inputs: readonly (readonly [factor: string | undefined, kind: FactorKind])[];
  /** Writes the loss for each row of `changes`, after `elapsed` years. */
  revalue(changes: readonly Float64Array[], elapsed: number, losses: Float64Array): void;
  derivatives(): Derivatives;
}

export interface Named {
  /** For messages and tables. By default it is made from the type and the factor. */
  readonly name?: string;
}
