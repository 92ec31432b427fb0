import type { Distribution } from '@ra/core';
import type { ParameterSpec } from '@ra/core/internal/likelihood';

/** What volatility models need to know of an innovation z. */
export interface InnovationMoments {
  /** E|z|. */
  absoluteMean(): number;
  /** E[z²; z < 0]. */
  negativeShare(): number;
  /** E[|z|^power; z < 0] and E[z^power; z > 0], which may be infinite. */
  sideMoments(power: number): readonly [number, number];
}

/** A standardised residual, and what a density makes of it. */
export interface Scored {
  readonly z: number;
  /** -log f(z), and its derivatives in z and in each parameter of the density. */
  loss: number;
  lossByZ: number;
  readonly lossByParameter: Float64Array;
}

/** Innovations with given parameters. They have mean 0 and variance 1. */
export interface Density extends InnovationMoments {
  score(point: Scored): void;
  /** The distribution of z, or with `sign` -1 that of -z. */
  distribution(sign: 1 | -1): Distribution;
}

/** A family of innovations. To add one, write a file like normal.ts and list it in list.ts. */
export interface Innovations {
  readonly title: string;
  /** Whether the tails fall like a power, so that exp(|z|) has no mean. */
  readonly heavyTailed: boolean;
  readonly parameters: readonly ParameterSpec[];
  /** Values of the parameters from which to search. */
  readonly start: readonly number[];
  at(values: readonly number[]): Density;
}
