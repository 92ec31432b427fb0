import type { Matrix } from '@ra/multivariate';
import {
  buildSymmetric,
  combineColumns,
  crossProducts,
  gigLaw,
  squaredLengths,
  studentMixing,
  total,
  whiten,
  whitenColumns,
} from '@ra/multivariate/internal';
import type { MixedVariable } from '../elliptical/mixture.ts';
import { skewedKernel, skewedTCopula, skewedVariable } from '../elliptical/skewed-t.ts';
import {
  searchCorrelation,
  type CorrelationEstimate,
  type CorrelationLikelihood,
} from './correlation-search.ts';
import { DEGREES, tFamily } from './elliptical.ts';
import type { FitRequest, FittableFamily } from './family.ts';
import { maximizePseudoLikelihood } from './pseudo-likelihood.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

function skewedLikelihood(
  { points, n, dimension }: RankSample,
  df: number,
  margin: MixedVariable,
): CorrelationLikelihood {
  const { skew } = margin;
  const levels = points.u.map((u, k) => margin.quantile({ u, v: points.v[k] }));
  const logLevels = levels.map((x) => margin.logPdf(x));
  const columns = points.cells.map((cells) => Float64Array.from(cells, (cell) => levels[cell]));
  const logMargins = new Float64Array(n).map((_, i) =>
    points.cells.reduce((sum, cells) => sum + logLevels[cells[i]], 0),
  );
  const law = gigLaw(studentMixing(df));
  const origin = new Float64Array(dimension);
  const inverseMeans = new Float64Array(n);
  const posterior = new Float64Array(2);
  let meanMixing = 0;
  return {
    df,
    logDensities(factor) {
      const lean = new Float64Array(dimension).fill(skew);
      const kernel = law.kernel(dimension, whiten(factor, lean));
      const white = whitenColumns(columns, origin, factor);
      const leans = combineColumns(white, lean);
      const logRoot = total(origin.map((_, j) => Math.log(factor.lower[j * dimension + j])));
      meanMixing = 0;
      return squaredLengths(white).map((distance, i) => {
        const logDensity = kernel(distance, leans[i], posterior);
        inverseMeans[i] = posterior[0];
        meanMixing += posterior[1] / n;
        return logDensity - logRoot - logMargins[i];
      });
    },
    // The mean of (x - skew W)(x - skew W)ᵀ / W, given each x.
    scatter() {
      const products = crossProducts(columns, origin, n, inverseMeans);
      if (skew === 0) return products;
      const means = columns.map((column) => total(column) / n);
      return buildSymmetric(
        dimension,
        (i, j) => products[i][j] + skew * (skew * meanMixing - means[i] - means[j]),
      );
    },
  };
}

/** One skew for all the variables. The correlations are profiled out of the search over `df` and `skew`. */
function fitSkewed(sample: RankSample, request: FitRequest): Estimates {
  const { dimension } = sample;
  const symmetric = tFamily.fit(sample, { method: 'kendall', errors: false });
  const start = symmetric.correlation ?? [];
  let latest: Matrix = start;
  function profile([df, skew]: readonly number[]): CorrelationEstimate & { margin: MixedVariable } {
    const margin = skewedVariable(df, skew);
    const found = searchCorrelation(skewedLikelihood(sample, df, margin), latest, sample.n, 1e-10);
    latest = found.converged ? found.correlation : start;
    return { ...found, margin };
  }
  const fit = maximizePseudoLikelihood(
    sample,
    {
      parameters: [
        { name: 'df', link: 'log', lower: 0, upper: Math.log(DEGREES.most / 10), capped: true },
        { name: 'skew', lower: -10, upper: 10 },
      ],
      starts: () => [0.05, -0.05].map((skew) => [Math.log(Math.min(symmetric.params.df, 30)), skew]),
      logLikAt(values) {
        const { converged, logLik } = profile(values);
        return converged ? logLik : NaN;
      },
      kernelAt(values) {
        const { correlation, margin } = profile(values);
        return skewedKernel(
          correlation,
          values[0],
          correlation.map(() => margin),
        );
      },
      tolerance: 1e-5,
    },
    request,
  );
  const unknown = buildSymmetric(dimension, () => NaN);
  return {
    ...fit,
    correlation: (fit.converged ? profile([fit.params.df, fit.params.skew]).correlation : unknown).map(
      (row) => [...row],
    ),
    correlationStandardErrors: unknown,
    freeParameters: fit.freeParameters + (dimension * (dimension - 1)) / 2,
  };
}

export const skewedTFamily: FittableFamily = {
  title: 'skewed t',
  hasCorrelation: true,
  methods: ['maximum-likelihood'],
  holdable: () => ['df', 'skew'],
  fit: fitSkewed,
  create: ({ correlation = [], params: { df, skew } }) => skewedTCopula({ correlation, df, skew }),
};
