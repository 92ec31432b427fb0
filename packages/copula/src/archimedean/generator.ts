import type { Rng } from '@ra/core';
import type { TailDependence } from '../contract/copula.ts';

/** The positive variable V whose Laplace transform is the generator. Given V, the variables are independent. */
export interface Frailty {
  drawLog(rng: Rng): number;
  /** log E[exp f(log V)], for a concave `f`. The peak is looked for from `start`. */
  logMean(f: (logV: number) => number, start: number): number;
}

/**
 * The function ψ in C(u) = ψ(ψ⁻¹(u₁) + … + ψ⁻¹(uₙ)). Its argument t is always held as a logarithm, because
 * under strong dependence t overflows in one corner and underflows in the other.
 */
export interface Generator {
  /** log ψ⁻¹(u), where v = 1 - u. */
  logInverse(u: number, v: number): number;
  /** log |ψ⁽ᵏ⁾(t)|, for an order k from 0 to the dimension. */
  logDerivative(order: number, logT: number): number;
  /** Absent under negative dependence, which is sampled by the conditional method. */
  readonly frailty?: Frailty;
  /** Only where it has a closed form. */
  readonly kendallTau?: number;
  readonly tailDependence: TailDependence;
}

/** The parameter of an Archimedean copula, and its number of variables. */
export interface ArchimedeanParameters {
  readonly theta: number;
  /** 2 by default. */
  readonly dimension?: number;
}
