import type { Estimate, NamedSeries } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { normalQuantile, sampleVariance } from '@ra/core/internal/numerics';
import type { Dataset, RunContext } from '@ra/core/plugin';
import { checkColumns, checkColumnsVary } from '../../data/columns.ts';
import { datasetLosses, type DatasetLosses } from '../../dataset/losses.ts';
import { principalComponents, type PrincipalComponents } from '../../factors/principal-components.ts';
import { total } from '../../matrix/algebra.ts';
import { compareModels, type Models } from './models.ts';
import { MOST_SERIES_TO_FIT, type Options } from './options.ts';

const SHOWN_COMPONENTS = 8;

/** The principal components of a dataset's columns, and on demand their joint distributions. */
export interface Study extends DatasetLosses {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly standardize: boolean;
  readonly components: PrincipalComponents;
  readonly firstShare: Estimate;
  /** Why the joint distributions cannot be fitted. */
  readonly obstacle?: 'many-series' | 'few-rows' | 'singular';
  models(): Models;
}

/** The first component's share in percent, from its influence function, so that heavy tails widen the interval. */
export function firstShare(
  columns: readonly NamedSeries[],
  found: PrincipalComponents,
  standardized: boolean,
  confidence: number,
): Estimate {
  const { variances, explained, loadings, scores, mean, scale, n } = found;
  const influence = scores[0].map((score) => score * score);
  columns.forEach(({ values }, j) => {
    const weight = (standardized ? variances[0] * loadings[j][0] ** 2 : explained[0]) / scale[j] ** 2;
    for (let t = 0; t < n; t++) influence[t] -= weight * (values[t] - mean[j]) ** 2;
  });
  const margin =
    (-normalQuantile((1 - confidence) / 2) * Math.sqrt(sampleVariance(influence) / n)) / total(variances);
  const [estimate, lower, upper] = [0, -margin, margin].map(
    (shift) => 100 * Math.min(1, Math.max(1 / columns.length, explained[0] + shift)),
  );
  return { estimate, lower, upper };
}

function obstacleOf(n: number, dimension: number, singular: boolean): Study['obstacle'] {
  if (dimension > MOST_SERIES_TO_FIT) return 'many-series';
  return n < 2 * dimension + 5 ? 'few-rows' : singular ? 'singular' : undefined;
}

export function studyFactors(dataset: Dataset, options: Options, context: RunContext): Study {
  const { columns, checks, code } = datasetLosses(dataset, options.columns, 3);
  // The columns are aligned, so their dates need not be checked and matched again.
  const undated = columns.map(({ name, values }) => ({ name, values }));
  const data = checkColumns(undated);
  const { n, dimension } = data;
  checkColumnsVary(data, 'A factor analysis');
  const mixedUnits =
    ['measurements', 'maxima'].includes(dataset.summary.kind) ||
    columns.some(({ unit }) => unit !== columns[0].unit);
  const { standardize = mixedUnits } = options;
  const settings = { standardize, components: Math.min(dimension, SHOWN_COMPONENTS) };
  const components = principalComponents(undated, settings);
  code.define(
    '{ explained, cumulative }',
    code.call('principalComponents', ['columns'], settings, [], '@ra/multivariate'),
  );
  code.write(
    `console.log({ firstPercent: 100 * explained[0], needed: cumulative.findIndex((sum) => sum >= ${options.share}) + 1 });`,
  );
  return {
    dataset,
    options,
    columns,
    checks,
    code,
    standardize,
    components,
    firstShare: firstShare(columns, components, standardize, options.confidence),
    obstacle: obstacleOf(n, dimension, components.findings.length > 0),
    models: once(() => compareModels(columns, code, context)),
  };
}
