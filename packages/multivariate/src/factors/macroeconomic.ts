import type { MissingOptions } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { leastSquares } from '@ra/core/internal/numerics';
import { labelColumns } from '../data/align.ts';
import { checkColumnList, checkColumns, checkColumnsVary, checkRows, type Columns } from '../data/columns.ts';
import { factoredMoments } from '../data/moments.ts';
import { invert } from '../matrix/positive-definite.ts';
import { factorModel, type FactorModel } from './model.ts';

/** A factor model with observed factors, whose loadings are estimated by regression. */
export interface MacroeconomicFactorModel extends FactorModel {
  /** Of `loadings`, in the same layout. */
  readonly standardErrors: number[][];
}

/**
 * Regresses each column on observed factors, such as an index's returns; R's `lm(columns ~ factors)`.
 *
 * @example fitMacroeconomicFactors([bmw, siemens], [dax]).loadings // each stock's beta
 */
export function fitMacroeconomicFactors(
  columns: Columns,
  factors: Columns,
  options: MissingOptions = {},
): MacroeconomicFactorModel {
  checkOptions(options, ['missing']);
  const both = [...checkColumnList('columns', columns), ...checkColumnList('factors', factors)];
  const labels = [...labelColumns(columns), ...labelColumns(factors, 'factor')];
  const data = checkColumns(both, options.missing, 'columns', labels);
  checkRows(data, factors.length + 2, 'This factor model');
  checkColumnsVary(data, 'A factor model');
  const responses = data.columns.slice(0, columns.length);
  const observed = data.columns.slice(columns.length).map((factor) => factor.slice());
  const own = { ...data, columns: observed, labels: labels.slice(columns.length), dimension: factors.length };
  const { mean, factor } = factoredMoments(own, 'A factor model');
  const design = [
    new Float64Array(data.n).fill(1),
    ...observed.map((column, k) => column.map((value) => value - mean[k])),
  ];
  const loadings = responses.map((response) => leastSquares(design, response).coefficients.slice(1));
  const model = factorModel(responses, loadings, observed, data.n - design.length);
  const precisions = invert(factor).map((row, k) => row[k] / (data.n - 1));
  const standardErrors = model.specificVariances.map((variance) =>
    precisions.map((precision) => Math.sqrt(variance * precision)),
  );
  return { ...model, standardErrors };
}
