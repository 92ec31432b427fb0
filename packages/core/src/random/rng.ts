/** A seeded stream of random numbers. Make one with `createRng`. */
export interface Rng {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  /** Standard normal. */
  normal(): number;
  /** Exponential with mean 1. */
  exponential(): number;
  /** Gamma with this shape and rate 1. */
  gamma(shape: number): number;
  /** A whole number from 0 to `count - 1`. */
  integer(count: number): number;
  /**
   * An independent stream that depends only on this one's seed and on `index`, not on what has been drawn.
   * Give each piece of parallel work its own, and the answer is the same on any number of threads.
   */
  stream(index: number): Rng;
}

/** Where a function's randomness comes from. Give one of the two; the default is seed 1. */
export interface RandomOptions {
  readonly seed?: number;
  readonly rng?: Rng;
}
