// Standard errors of Gauss and t copulas. The degrees of freedom are differenced on a log scale.
import { invertBlock } from '@ra/core/internal/likelihood';
import type { Matrix } from '@ra/multivariate';
import { addMultiple, buildSymmetric, cholesky, invert, total } from '@ra/multivariate/internal';
import type { EllipticalLikelihood } from '../elliptical/likelihood.ts';
import { correlationGradient } from './correlation-search.ts';
import { covarianceOf, sandwich, scoreInfluence, type Surface } from './influence.ts';
import type { RankMatrix } from './rank-matrix.ts';
import type { RankSample } from './sample.ts';

/** A maximum, with what is needed to look around it. */
export interface EllipticalOptimum {
  readonly sample: RankSample;
  readonly likelihood: EllipticalLikelihood;
  readonly correlation: Matrix;
  readonly df: number;
  /** Whether `df` was estimated and is inside its range. */
  readonly dfVaries: boolean;
  readonly logLik: number;
}

export interface EllipticalErrors {
  readonly correlation: number[][];
  /** The covariance of the first correlation and log df. */
  readonly leading: number[][];
}

/** Correlations that come from a rank correlation, with their slopes in it. */
export interface Inversion {
  readonly ranks: RankMatrix;
  readonly slopes: Matrix;
}

const DF_STEP = 0.02;

function probe(
  { sample, likelihood }: EllipticalOptimum,
  correlation: Matrix,
  df: number,
): Surface & { gradient: Matrix } {
  const factor = cholesky(correlation, 'The correlation matrix');
  const values = likelihood.setDegrees(df).logDensities(factor);
  return {
    values,
    slopes: likelihood.slopes(factor),
    gradient: correlationGradient(factor, likelihood.scatter(), sample.n),
  };
}

/** Derivatives in log df, along the path on which the correlations are `correlationAt(df)`. */
function alongDegrees(
  optimum: EllipticalOptimum,
  correlationAt: (df: number) => Matrix,
): { score: Float64Array; curvature: number; cross: (i: number, j: number) => number } {
  const [below, above] = [-DF_STEP, DF_STEP].map((step) => {
    const df = optimum.df * Math.exp(step);
    return probe(optimum, correlationAt(df), df);
  });
  return {
    score: scoreInfluence(optimum.sample, below, above, 2 * DF_STEP),
    curvature: (2 * optimum.logLik - total(below.values) - total(above.values)) / DF_STEP ** 2,
    cross: (i, j) => (above.gradient[i][j] - below.gradient[i][j]) / (2 * DF_STEP),
  };
}

export function inversionErrors({ ranks, slopes }: Inversion): number[][] {
  return ranks.standardErrors.map((row, i) => row.map((error, j) => (i === j ? 0 : error * slopes[i][j])));
}

/** For correlations by inversion and then `df` by likelihood, whose error includes theirs. */
export function twoStepErrors(optimum: EllipticalOptimum, inversion: Inversion): EllipticalErrors {
  const { ranks, slopes } = inversion;
  const { n, dimension } = optimum.sample;
  const first = new Float64Array(n);
  addMultiple(first, slopes[1][0], ranks.influence(1, 0));
  const influence = new Float64Array(n);
  if (optimum.dfVaries) {
    const { score, curvature, cross } = alongDegrees(optimum, () => optimum.correlation);
    addMultiple(influence, 1 / curvature, score);
    for (let i = 1; i < dimension; i++) {
      for (let j = 0; j < i; j++)
        addMultiple(influence, (cross(i, j) * slopes[i][j]) / curvature, ranks.influence(i, j));
    }
  }
  return { correlation: inversionErrors(inversion), leading: covarianceOf([first, influence]) };
}

/** For many variables: `df` from its profile likelihood, and the correlations' errors from the inversion. */
export function profileErrors(
  optimum: EllipticalOptimum,
  inversion: Inversion,
  correlationAt: (df: number) => Matrix,
): EllipticalErrors {
  const path = optimum.dfVaries ? alongDegrees(optimum, correlationAt) : undefined;
  const variance = path ? sandwich([1 / path.curvature], [path.score])[0][0] : 0;
  return {
    correlation: inversionErrors(inversion),
    leading: [
      [NaN, NaN],
      [NaN, variance],
    ],
  };
}

/** The whole sandwich, over every correlation and `df`. */
export function likelihoodErrors(optimum: EllipticalOptimum): EllipticalErrors {
  const { sample, correlation, df } = optimum;
  const pairs = correlation.flatMap((row, i) => row.slice(0, i).map((_, j) => [i, j]));
  const size = pairs.length + Number(optimum.dfVaries);
  const hessian = new Float64Array(size * size);
  const inverse = invert(cholesky(correlation, 'The correlation matrix'));
  const scores = pairs.map(([i, j], k) => {
    const step = 1e-4 / Math.max(inverse[i][i], inverse[j][j]);
    const [below, above] = [-step, step].map((change) => {
      const moved = buildSymmetric(
        sample.dimension,
        (a, b) => correlation[a][b] + (a === i && b === j ? change : 0),
      );
      return probe(optimum, moved, df);
    });
    pairs.forEach(
      ([a, b], l) => (hessian[k * size + l] = (below.gradient[a][b] - above.gradient[a][b]) / (2 * step)),
    );
    return scoreInfluence(sample, below, above, 2 * step);
  });
  if (optimum.dfVaries) {
    const { score, curvature, cross } = alongDegrees(optimum, () => correlation);
    scores.push(score);
    hessian.set([...pairs.map(([i, j]) => -cross(i, j)), curvature], pairs.length * size);
  }
  const covariance = sandwich(invertBlock(hessian, size, [...scores.keys()]) ?? hessian.fill(NaN), scores);
  const variance = (k: number, l: number): number => (k < size && l < size ? covariance[k][l] : 0);
  return {
    correlation: buildSymmetric(sample.dimension, (i, j) => {
      const k = (i * (i - 1)) / 2 + j;
      return i === j ? 0 : Math.sqrt(covariance[k][k]);
    }),
    leading: [0, pairs.length].map((k) => [0, pairs.length].map((l) => variance(k, l))),
  };
}
