import type { TestResult } from '@ra/core';
import { numberCell } from '@ra/core/internal/kit';
import { formatNumber, type ReportTable } from '@ra/core/plugin';
import type { MultivariateFit } from '../../fits/results.ts';
import type { Models } from './models.ts';
import type { Study } from './study.ts';

export function componentTables({ columns, components }: Study): ReportTable[] {
  const { variances, explained, cumulative, loadings, scores } = components;
  return [
    {
      id: 'components',
      title: 'Principal components',
      columns: [
        { id: 'component', label: 'Component', format: 'integer' },
        { id: 'variance', label: 'Variance' },
        { id: 'explained', label: 'Share', format: 'percent', digits: 3 },
        { id: 'cumulative', label: 'Cumulative', format: 'percent', digits: 3 },
      ],
      rows: variances.map((variance, k) => ({
        component: k + 1,
        variance,
        explained: explained[k],
        cumulative: cumulative[k],
      })),
    },
    {
      id: 'loadings',
      title: 'Loadings',
      columns: [
        { id: 'series', label: 'Series' },
        ...scores.map((_, k) => ({ id: `component${k + 1}`, label: `Component ${k + 1}`, digits: 3 })),
      ],
      rows: columns.map(({ name }, j) => ({
        series: name,
        ...Object.fromEntries(loadings[j].map((value, k) => [`component${k + 1}`, value])),
      })),
    },
  ];
}

function testTable({ mardia, symmetry }: Models): ReportTable {
  const tests: Record<string, TestResult & { coefficient?: number }> = {
    'Normality: Mardia’s skewness': mardia.skewness,
    'Normality: Mardia’s kurtosis': mardia.kurtosis,
    ...(symmetry && {
      'Elliptical: no skew': symmetry.skewness,
      'Elliptical: same correlation in the tails': symmetry.tailCorrelation,
      'Elliptical: smooth contours': symmetry.contours,
    }),
  };
  return {
    id: 'tests',
    title: 'Tests of normality and elliptical symmetry',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'coefficient', label: 'Coefficient' },
      { id: 'statistic', label: 'Statistic' },
      { id: 'df', label: 'Degrees of freedom', format: 'integer' },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
    ],
    rows: Object.entries(tests).map(([test, { coefficient = null, statistic, df = null, pValue }]) => ({
      test,
      coefficient,
      statistic,
      df,
      pValue,
    })),
    note: 'A small p-value is evidence against the hypothesis. Heavy tails alone also raise Mardia’s skewness. All the tests assume independent rows.',
  };
}

function modelTable({ candidates, ranked }: Models): ReportTable {
  const shape = ({ params, fixed, converged }: MultivariateFit): string =>
    Object.entries(params)
      .filter(([name]) => converged && !fixed.includes(name))
      .map(([name, value]) => `${name} ${formatNumber(value)}`)
      .join(', ');
  return {
    id: 'models',
    title: 'Joint distributions compared',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'shape', label: 'Tail shape' },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      { id: 'logLik', label: 'Log-likelihood', digits: 6 },
      { id: 'aic', label: 'AIC', digits: 6 },
      { id: 'aicDifference', label: 'Above the best', digits: 3 },
    ],
    rows: candidates.map(({ title, fit }) => ({
      model: title,
      shape: shape(fit),
      freeParameters: fit.freeParameters,
      logLik: numberCell(fit.logLik),
      aic: numberCell(fit.aic),
      aicDifference: numberCell(fit.aic - ranked[0].fit.aic),
    })),
    note: 'Lower AIC is better, and a gap under 2 means little. NIG is the normal inverse Gaussian.',
  };
}

export const modelTables = (models: Models): ReportTable[] => [modelTable(models), testTable(models)];
