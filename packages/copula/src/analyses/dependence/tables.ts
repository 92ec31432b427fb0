import { numberCell } from '@ra/core/internal/kit';
import { stepName } from '@ra/core/internal/series';
import { formatNumber, parameterTable, type ReportTable } from '@ra/core/plugin';
import { fittedCopula, modelTitle } from '../../fits/fit.ts';
import type { CopulaFit } from '../../fits/results.ts';
import { pearsonCorrelation, spearmanMatrix } from '../../measures/correlations.ts';
import { badStep } from './answers.ts';
import type { Study } from './study.ts';

function modelTable(study: Study): ReportTable {
  const { pair, names, sampling, data, fits, extended } = study;
  const chances = study.chances();
  return {
    id: 'models',
    title: 'Copulas compared',
    columns: [
      { id: 'model', label: 'Copula' },
      { id: 'parameters', label: 'Parameters' },
      { id: 'logLik', label: 'Log-likelihood', digits: 5 },
      { id: 'aicDifference', label: 'AIC above the best', digits: 3 },
      { id: 'tailDependence', label: 'Tail dependence', digits: 2 },
      ...(extended ? [{ id: 'lowerTailDependence', label: 'At the good end', digits: 2 }] : []),
      { id: 'wait', label: `Together once in (${stepName(sampling)}s)`, digits: 3 },
      { id: 'expected', label: 'Expected in the record', digits: 2 },
    ],
    rows: fits.map((fit, k) => ({
      model: modelTitle(fit),
      parameters: fit.converged
        ? [
            ...(fit.correlation && names.length > 2 ? ['correlations'] : []),
            ...Object.entries(fit.params).map(([name, value]) => `${name} ${formatNumber(value)}`),
          ].join(', ')
        : 'did not converge',
      logLik: numberCell(fit.logLik),
      aicDifference: numberCell(fit.aic - fits[0].aic),
      tailDependence: fit.converged ? fittedCopula(fit).tailDependence(...pair).upper : null,
      ...(extended && {
        lowerTailDependence: fit.converged ? fittedCopula(fit).tailDependence(...pair).lower : null,
      }),
      wait: numberCell(1 / chances[k]),
      expected: numberCell(data.n * chances[k]),
    })),
    note: `Together means that every series has a ${badStep(study)}. Tail dependence is that of ${names[pair[0]]} and ${names[pair[1]]} at the bad end.`,
  };
}

function parameterTables(fit: CopulaFit, confidence: number): ReportTable[] {
  if (Object.keys(fit.params).length === 0) return [];
  const note = 'The standard errors allow for ranks, and take the rows to be independent.';
  return [parameterTable(fit, { title: `Parameters of the ${modelTitle(fit)} copula`, confidence, note })];
}

const MOST_PAIRS = 45;

function pairTable({ names, tau, data, values, main: { copula } }: Study): ReportTable {
  const rho = spearmanMatrix(data.columns);
  const pairs = names.flatMap((_, j) => names.slice(0, j).map((_, i) => [i, j]));
  pairs.sort(([a, b], [c, d]) => Math.abs(tau[c][d]) - Math.abs(tau[a][b]));
  return {
    id: 'pairs',
    title: pairs.length > MOST_PAIRS ? `The ${MOST_PAIRS} most dependent pairs` : 'Pairs',
    columns: [
      { id: 'first', label: 'Series' },
      { id: 'second', label: 'With' },
      { id: 'pearson', label: 'Pearson', digits: 3 },
      { id: 'spearman', label: 'Spearman', digits: 3 },
      { id: 'kendall', label: 'Kendall', digits: 3 },
      { id: 'fittedKendall', label: 'Fitted Kendall', digits: 3 },
      { id: 'tailDependence', label: 'Fitted tail dependence', digits: 2 },
    ],
    rows: pairs.slice(0, MOST_PAIRS).map(([i, j]) => ({
      first: names[i],
      second: names[j],
      pearson: pearsonCorrelation(values[i], values[j]),
      spearman: rho[i][j],
      kendall: tau[i][j],
      fittedKendall: copula.kendallTau(i, j),
      tailDependence: copula.tailDependence(i, j).upper,
    })),
  };
}

export function tablesOf(study: Study): ReportTable[] {
  return [modelTable(study), ...parameterTables(study.main.fit, study.options.confidence), pairTable(study)];
}
