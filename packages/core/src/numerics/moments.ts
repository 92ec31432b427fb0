/** The mean, with a second pass that takes out the rounding error of the first. */
export function sampleMean(values: ArrayLike<number>): number {
  const n = values.length;
  let sum = 0;
  for (let i = 0; i < n; i++) sum += values[i];
  const rough = sum / n;
  if (!Number.isFinite(rough)) return rough;
  let rest = 0;
  for (let i = 0; i < n; i++) rest += values[i] - rough;
  return rough + rest / n;
}

/** The variance, dividing by n - 1. */
export function sampleVariance(values: ArrayLike<number>, mean: number = sampleMean(values)): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - mean) * (values[i] - mean);
  return sum / (values.length - 1);
}

export interface SampleMoments {
  readonly n: number;
  readonly mean: number;
  /** Divides by n - 1, as does `sd`. */
  readonly variance: number;
  readonly sd: number;
  /** m₃ / m₂^1.5 and m₄ / m₂² - 3, from central moments that divide by n. NaN for constant values. */
  readonly skewness: number;
  readonly excessKurtosis: number;
  readonly min: number;
  readonly max: number;
}

export function sampleMoments(values: ArrayLike<number>): SampleMoments {
  const n = values.length;
  const mean = sampleMean(values);
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < n; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  // In units of the range, fourth powers neither overflow nor vanish.
  const unit = max - min || 1;
  let squares = 0;
  let cubes = 0;
  let fourths = 0;
  for (let i = 0; i < n; i++) {
    const deviation = (values[i] - mean) / unit;
    const square = deviation * deviation;
    squares += square;
    cubes += square * deviation;
    fourths += square * square;
  }
  return {
    n,
    mean,
    variance: (squares / (n - 1)) * unit * unit,
    sd: Math.sqrt(squares / (n - 1)) * unit,
    skewness: cubes / n / (squares / n) ** 1.5,
    excessKurtosis: (n * fourths) / (squares * squares) - 3,
    min,
    max,
  };
}
