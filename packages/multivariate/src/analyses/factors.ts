import type { Finding } from '@ra/core';
import {
  defineAnalysis,
  formatInteger,
  literal,
  throwIfCancelled,
  type Analysis,
  type AnalysisResult,
  type Dataset,
  type RunContext,
} from '@ra/core/plugin';
import { checkColumns, checkColumnsVary } from '../data/columns.ts';
import { principalComponents } from '../factors/principal-components.ts';
import { componentsSection } from './components-section.ts';
import { datasetLosses, usualColumns } from './dataset-losses.ts';
import { modelsSection } from './models-section.ts';

interface Options {
  readonly columns?: readonly string[];
  readonly standardize?: boolean;
  readonly share: number;
  readonly confidence: number;
}

const MOST_SERIES = 500;
const MOST_SERIES_TO_FIT = 60;
const SHOWN_COMPONENTS = 8;

/** Why the joint distributions are not fitted, if they are not. */
function obstacle(n: number, dimension: number, singular: boolean): Finding | undefined {
  const [reason, hint] =
    dimension > MOST_SERIES_TO_FIT
      ? [`there are more than ${MOST_SERIES_TO_FIT} series`, 'Choose fewer columns.']
      : n < 2 * dimension + 5
        ? [`${n} rows are too few for ${dimension} series`, 'Choose fewer columns, or use more data.']
        : singular
          ? ['one series is determined by the others', 'Leave it out of the columns.']
          : [];
  if (reason === undefined) return undefined;
  return {
    code: 'model-left-out',
    severity: 'warning',
    message: `Mardia’s test and the joint distributions are left out, because ${reason}.`,
    hint,
  };
}

function run(dataset: Dataset, options: Options, context: RunContext): AnalysisResult {
  const { columns, description, findings, code } = datasetLosses(dataset, options.columns);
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
  const found = principalComponents(undated, settings);
  const skipped = obstacle(n, dimension, found.findings.length > 0);
  const names = columns.map(({ name }) => name);
  const components: AnalysisResult = {
    columns: names,
    summary: `Principal components of the ${standardize ? 'correlations' : 'covariances'} of ${dimension} series, over ${formatInteger(n)} rows of ${description}.`,
    ...componentsSection(columns, found, { ...options, standardize }),
    findings: [...found.findings, ...(skipped ? [skipped] : []), ...findings],
    chosen: {
      ...(!options.columns && { columns: names }),
      ...(options.standardize === undefined && { standardize }),
    },
    code: {
      imports: {
        ...code.imports,
        '@ra/multivariate': [...code.imports['@ra/multivariate'], 'principalComponents'],
      },
      lines: [
        ...code.lines,
        `const { explained, cumulative } = principalComponents(columns, ${literal(settings)});`,
        `console.log({ firstPercent: 100 * explained[0], needed: cumulative.findIndex((sum) => sum >= ${options.share}) + 1 });`,
      ],
    },
  };
  if (skipped) return components;
  context.partial(components);

  const rows = Math.min(n, dimension <= 10 ? 20_000 : 5000);
  const sample = columns.map(({ name, values, lines }) => ({
    name,
    values: values.subarray(-rows),
    lines: lines?.subarray(-rows),
  }));
  const models = modelsSection(sample, options.confidence, (fraction, message) => {
    throwIfCancelled(context.signal);
    context.progress(fraction, message);
  });
  const recent: Finding = {
    code: 'latest-values-only',
    severity: 'info',
    message: `The tests and the joint distributions use the last ${formatInteger(rows)} of the ${formatInteger(n)} rows. The components use them all.`,
  };
  const { imports, lines } = components.code;
  const fitters = ['fitGeneralizedHyperbolic', 'fitMultivariateNormal', 'fitMultivariateT', 'mardiaTest'];
  return {
    ...components,
    summary: `${components.summary} Normal, t and NIG distributions were fitted by maximum likelihood.`,
    answers: [...components.answers, ...models.answers],
    findings: [...models.findings, ...components.findings, ...(rows < n ? [recent] : [])],
    tables: [...components.tables, ...models.tables],
    figures: components.figures.toSpliced(2, 0, ...models.figures),
    code: {
      imports: { ...imports, '@ra/multivariate': [...imports['@ra/multivariate'], ...fitters] },
      lines: [
        ...lines,
        `const sample = columns.map(({ values }) => values${rows < n ? `.slice(-${rows})` : ''});`,
        ...models.lines,
      ],
    },
  };
}

export const factors: Analysis = defineAnalysis<Options>({
  id: 'factors',
  joint: true,
  title: 'Factors and joint distribution',
  description: 'How many common factors drive several series, and whether they are jointly normal.',
  options: {
    columns: {
      type: 'columns',
      label: 'Series',
      help: 'The columns to study together; if unset, all but volumes and the like.',
    },
    standardize: {
      type: 'boolean',
      label: 'Standardise',
      help: 'Give every series the same variance first. If unset, this is done for measurements and for columns in different units.',
    },
    share: {
      type: 'number',
      label: 'Share to explain',
      help: 'Count the components that explain this share of the variance.',
      default: 0.9,
      min: 0,
      max: 1,
      exclusive: true,
    },
    confidence: {
      type: 'number',
      label: 'Confidence',
      help: 'The coverage of intervals and bands.',
      default: 0.95,
      min: 0,
      max: 1,
      exclusive: true,
      advanced: true,
    },
  },
  suits(dataset, { columns }) {
    const count = (columns ?? usualColumns(dataset)).length;
    if (count < 2)
      return {
        suits: false,
        reason: `Factors need at least two columns of numbers, but ${columns ? 'only one is chosen' : 'the file has one'}.`,
      };
    if (count > MOST_SERIES)
      return {
        suits: false,
        reason: `Factors take at most ${MOST_SERIES} columns, not ${formatInteger(count)}. Choose some.`,
      };
    if (dataset.original.values.length < 10)
      return { suits: false, reason: 'Factors need at least 10 rows.' };
    return { suits: true };
  },
  run,
});
