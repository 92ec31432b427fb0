// The Durbin-Levinson recursion, between autocorrelations, partial autocorrelations and AR coefficients.

/** Turns the first `order` coefficients, those of an AR(order), into those of an AR(order + 1). */
export function raiseOrder(coefficients: number[] | Float64Array, order: number, partial: number): void {
  for (let low = 0, high = order - 1; low <= high && partial !== 0; low++, high--) {
    const first = coefficients[low];
    const second = coefficients[high];
    coefficients[low] = first - partial * second;
    coefficients[high] = second - partial * first;
  }
  coefficients[order] = partial;
}

/** Overwrites AR coefficients with partial autocorrelations, from lag 1. False if they are not stationary. */
export function toPartials(coefficients: number[] | Float64Array): boolean {
  for (let order = coefficients.length - 1; order >= 0; order--) {
    const partial = coefficients[order];
    if (!(Math.abs(partial) < 1)) return false;
    const factor = 1 / ((1 - partial) * (1 + partial));
    for (let low = 0, high = order - 1; low <= high && partial !== 0; low++, high--) {
      const first = coefficients[low];
      const second = coefficients[high];
      coefficients[low] = (first + partial * second) * factor;
      coefficients[high] = (second + partial * first) * factor;
    }
  }
  return true;
}

export interface Autoregression {
  /** By lag, with 1 at lag 0. NaN from the lag at which the autocorrelations contradict each other. */
  readonly partials: Float64Array;
  /** Of the highest order, from lag 1. */
  readonly coefficients: number[];
  /** The share of the variance that it leaves unexplained. */
  readonly unexplained: number;
}

/** Solves the Yule-Walker equations of every order, for autocorrelations that start at lag 0. */
export function solveYuleWalker(correlations: Float64Array): Autoregression {
  const coefficients = new Array<number>(correlations.length - 1).fill(0);
  const partials = new Float64Array(correlations.length).fill(1);
  let unexplained = 1;
  for (let order = 0; order < coefficients.length; order++) {
    let left = correlations[order + 1];
    for (let j = 0; j < order; j++) left -= coefficients[j] * correlations[order - j];
    const partial = Math.abs(left) <= unexplained ? left / unexplained : NaN;
    raiseOrder(coefficients, order, partial);
    partials[order + 1] = partial;
    unexplained *= 1 - partial * partial;
  }
  return { partials, coefficients, unexplained };
}
