import { RaError, type Data, type MissingOptions } from '@ra/core';
import { checkChoice, checkInteger, checkOptions } from '@ra/core/internal/checks';
import { findRoot } from '@ra/core/internal/numerics';
import { toGrid } from '@ra/core/internal/series';
import { constantTerm, regressOnLags } from '../correlation/lag-regression.ts';
import { laggedDot } from '../correlation/products.ts';
import { standardize } from '../steps/standardize.ts';
import type { StationarityTest } from './adf.ts';

type Trend = 'constant' | 'linear';

/** Options of `kpssTest`. */
export interface KpssOptions extends MissingOptions {
  /** The lags in the long-run variance, with Bartlett's weights; 4 (n / 100)^¼ by default. */
  readonly lags?: number;
  /** What a stationary series varies around: a constant (the default) or a straight line. */
  readonly trend?: 'constant' | 'linear';
}

/**
 * The limit of the statistic is Σ χ²₁ / uₖ², where the uₖ are the zeros of `determinant`. `negative(k)` is
 * the k-th stretch between two zeros on which it is below 0.
 */
const LIMITS: Record<Trend, { determinant(u: number): number; negative(k: number): [number, number] }> = {
  constant: {
    determinant: (u) => Math.sin(u) / u,
    negative: (k) => [(2 * k - 1) * Math.PI, 2 * k * Math.PI],
  },
  linear: {
    determinant: (u) => (24 * Math.sin(u / 2) * (2 * Math.sin(u / 2) - u * Math.cos(u / 2))) / u ** 4,
    negative(k) {
      // The root of tan v = v after kπ.
      let v = (k + 0.5) * Math.PI;
      for (let round = 0; round < 14; round++) v = k * Math.PI + Math.atan(v);
      return [2 * k * Math.PI, 2 * v];
    },
  },
};

const NODES = 64;

/** Smirnov's alternating sum of integrals. Chebyshev nodes absorb the singularities at each one's ends. */
export function kpssSurvival(statistic: number, trend: Trend): number {
  if (statistic < 0.002) return 1;
  const { determinant, negative } = LIMITS[trend];
  let sum = 0;
  for (let k = 1, term = 1; term > 1e-15 * sum; k++) {
    const [from, to] = negative(k);
    term = 0;
    for (let i = 0; i < NODES; i++) {
      const angle = (Math.PI * (i + 0.5)) / NODES;
      const u = (from + to + (to - from) * Math.cos(angle)) / 2;
      term +=
        (Math.exp((-statistic * u * u) / 2) * (to - from) * Math.sin(angle)) /
        (NODES * u * Math.sqrt(-determinant(u)));
    }
    sum += k % 2 === 1 ? term : -term;
  }
  return Math.min(1, sum);
}

/** The statistic of standardised values with gaps, `n` of which are observed. */
export function kpssStatistic(values: Float64Array, n: number, lags: number, trend: Trend): number {
  const { length } = values;
  let deviations = values;
  if (trend === 'linear') {
    const line = values.map((_, t) => t / length - 0.5);
    const [level, slope] = regressOnLags(values, [
      constantTerm(length),
      { values: line, lag: 0 },
    ]).coefficients;
    deviations = values.map((value, t) => value - level - slope * line[t]);
  }
  const errors = deviations.map((value) => value || 0);
  let longRun = laggedDot(errors, errors, 0, 0, length);
  if (!(longRun > 1e-24 * n))
    throw new RaError(
      'constant-data',
      'The KPSS test needs some noise, but the values lie on a straight line.',
    );
  for (let lag = 1; lag <= lags; lag++)
    longRun += 2 * (1 - lag / (lags + 1)) * laggedDot(errors, errors, lag, lag, length);
  let squares = 0;
  for (let t = 0, total = 0; t < length; t++) {
    total += errors[t];
    if (!Number.isNaN(values[t])) squares += total * total;
  }
  return squares / (n * longRun);
}

/**
 * The KPSS test. A small p-value says that the series is not stationary, the reverse of `adfTest`. The
 * statistic is that of R's `urca::ur.kpss`, and the p-value comes from its limiting distribution.
 *
 * @example kpssTest(levels, { trend: 'linear' }).pValue
 */
export function kpssTest(data: Data, options: KpssOptions = {}): StationarityTest {
  checkOptions(options, ['lags', 'trend', 'missing']);
  const trend = checkChoice('trend', options.trend ?? 'constant', ['constant', 'linear']);
  const { values, n } = standardize(toGrid(data, options).series.values, 8, 'The KPSS test');
  const lags = checkInteger('lags', options.lags ?? Math.floor(4 * (n / 100) ** 0.25), 0, n - 1);
  const statistic = kpssStatistic(values, n, lags, trend);
  const at = (level: number): number => findRoot((x) => kpssSurvival(x, trend) - level, 0.1, 1);
  const criticalValues = { '0.01': at(0.01), '0.05': at(0.05), '0.1': at(0.1) };
  return { statistic, pValue: kpssSurvival(statistic, trend), criticalValues, lags, n };
}
