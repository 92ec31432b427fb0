import type { Finding, MissingOptions } from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkVaries } from '@ra/core/internal/series';
import {
  checkColumns,
  checkColumnsVary,
  checkRows,
  type CheckedColumns,
  type Columns,
} from '../data/columns.ts';
import { addMultiple, momentsOf } from '../data/moments.ts';
import { buildMatrix, symmetricEigen, toCorrelation, total } from '../matrix/algebra.ts';
import { describeSingularity, tryCholesky } from '../matrix/positive-definite.ts';

/** Options of `principalComponents`. */
export interface PrincipalComponentsOptions extends MissingOptions {
  /** Divide each column by its standard deviation, as columns in different units need. False by default. */
  readonly standardize?: boolean;
  /** How many components to give loadings and scores for; all by default. */
  readonly components?: number;
}

/** Principal components, in order of falling variance. */
export interface PrincipalComponents {
  /** Of every component, largest first, dividing by n - 1. */
  readonly variances: number[];
  /** Each component's share of the total variance, and the running sum of those shares. */
  readonly explained: number[];
  readonly cumulative: number[];
  /** `loadings[variable][component]`. Each component has length 1, and the sign that makes its sum positive. */
  readonly loadings: number[][];
  /** One column for each component. */
  readonly scores: Float64Array[];
  /** What was taken from each column, and what it was then divided by. */
  readonly mean: number[];
  readonly scale: number[];
  readonly n: number;
  readonly findings: readonly Finding[];
}

/** The sign of a vector's sum, or where that is 0 of its first entry that is not. */
function leadingSign(vector: readonly number[]): number {
  return Math.sign([total(vector), ...vector].find((value) => Math.abs(value) > 1e-9) ?? 1);
}

export function componentsOf(
  data: CheckedColumns,
  components: number,
  standardize: boolean = false,
): PrincipalComponents {
  if (typeof standardize !== 'boolean') throw invalidArgument('standardize', standardize, 'true or false');
  const { columns, n, dimension, labels } = data;
  checkRows(data, 2, 'A principal component');
  const { mean, covariance } = momentsOf(columns);
  const spreads = covariance.map((row, j) => Math.sqrt(row[j]));
  if (standardize) checkColumnsVary(data, 'Standardizing');
  else checkVaries(columns[spreads.indexOf(Math.max(...spreads))], 'A principal component');
  const scale = spreads.map((spread) => (standardize ? spread : 1));
  const { values, vectors } = symmetricEigen(standardize ? toCorrelation(covariance) : covariance);
  const variances = values.map((value) => Math.max(0, value));
  const signs = vectors.map(leadingSign);
  const loadings = buildMatrix(dimension, components, (j, k) => signs[k] * vectors[k][j]);

  const scores = Array.from({ length: components }, () => new Float64Array(n));
  columns.forEach((column, j) => {
    const centred = column.map((value) => value - mean[j]);
    scores.forEach((score, k) => addMultiple(score, loadings[j][k] / scale[j], centred));
  });

  const findings: Finding[] = [];
  if (n <= dimension || !tryCholesky(covariance)) {
    const cause =
      n <= dimension
        ? `There are only ${n} observations of ${dimension} variables`
        : `The covariance matrix is singular: ${describeSingularity(covariance, labels)}`;
    findings.push({
      code: 'singular-matrix',
      severity: 'warning',
      message: `${cause}. The last components have no variance and no meaning.`,
    });
  }
  const sum = total(variances);
  const explained = variances.map((variance) => variance / sum);
  const cumulative = variances.map((_, k) => total(variances.slice(0, k + 1)) / sum);
  return { variances, explained, cumulative, loadings, scores, mean, scale, n, findings };
}

/**
 * The uncorrelated combinations of the columns that have the most variance; R's `prcomp`.
 *
 * @example principalComponents([dax, smi, cac, ftse]).explained[0] // about 0.76
 */
export function principalComponents(
  columns: Columns,
  options: PrincipalComponentsOptions = {},
): PrincipalComponents {
  checkOptions(options, ['standardize', 'components', 'missing']);
  const data = checkColumns(columns, options.missing);
  return componentsOf(
    data,
    checkInteger('components', options.components ?? data.dimension, 1, data.dimension),
    options.standardize,
  );
}
