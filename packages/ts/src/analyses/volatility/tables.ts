import { numberCell } from '@ra/core/internal/kit';
import {
  formatInteger,
  formatNumber,
  formatPercent,
  parameterTable,
  withUnit,
  type ReportTable,
} from '@ra/core/plugin';
import { VOLATILITY_MODELS } from '../../volatility/models/list.ts';
import { STRONG_EVIDENCE } from './checks.ts';
import { isSameModel } from './fits.ts';
import type { Study } from './study.ts';
import { wordsFor } from './words.ts';

function testsTable({ band, residualChecks }: Study): ReportTable {
  const { lags, serial, clustering } = residualChecks();
  const { violations, expected, pValue } = band();
  const checks = [
    {
      test: `VaR violations (binomial, ${formatInteger(violations.length)} against ${formatNumber(expected)} expected)`,
      statistic: null,
      pValue,
    },
    { test: `No autocorrelation left (Ljung-Box on residuals, ${lags} lags)`, ...serial },
    { test: `No clustering left (Ljung-Box on their squares, ${lags} lags)`, ...clustering },
  ];
  return {
    id: 'tests',
    title: 'Does the model hold?',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'statistic', label: 'Statistic', digits: 3 },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
      { id: 'rejected', label: `Rejected at ${formatPercent(STRONG_EVIDENCE)}` },
    ],
    rows: checks.map(({ test, statistic, pValue }) => ({
      test,
      statistic,
      pValue,
      rejected: pValue < STRONG_EVIDENCE,
    })),
    note: 'All use the data that the model was fitted to; a backtest is stricter.',
  };
}

function comparisonTable({
  choice,
  comparison,
  compared,
  options: { criterion },
  sample,
}: Study): ReportTable {
  const candidates = comparison();
  const caveats = Object.values(VOLATILITY_MODELS).flatMap(({ title, caveat }) =>
    caveat ? [`${title}, ${caveat}`] : [],
  );
  const notes = [
    `A lower ${criterion.toUpperCase()} is better, and a gap under 2 means little.`,
    compared < sample.series.values.length &&
      `They are compared on the latest ${formatInteger(compared)} values.`,
    `Used only if asked for: ${caveats.join(', and ')}.`,
    candidates.some(({ converged }) => !converged) && 'An empty row is a fit that failed.',
  ];
  return {
    id: 'models',
    title: 'Model comparison',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'used', label: 'Used' },
      { id: 'gap', label: `${criterion.toUpperCase()} above the best`, digits: 3 },
      { id: 'freeParameters', label: 'Parameters', format: 'integer' },
      { id: 'logLik', label: 'Log-likelihood', digits: 6 },
      { id: 'aic', label: 'AIC', digits: 6 },
      { id: 'bic', label: 'BIC', digits: 6 },
      { id: 'persistence', label: 'Persistence' },
    ],
    rows: candidates.map((candidate) => ({
      model: candidate.title,
      used: isSameModel(candidate.specification, choice().fit?.specification),
      gap: numberCell(candidate[criterion] - candidates[0][criterion]),
      freeParameters: candidate.freeParameters,
      logLik: numberCell(candidate.logLik),
      aic: numberCell(candidate.aic),
      bic: numberCell(candidate.bic),
      persistence: numberCell(candidate.persistence),
    })),
    note: notes.filter(Boolean).join(' '),
  };
}

function parameterTables({ choice, options, sample }: Study): ReportTable[] {
  const { fit, title } = choice();
  if (!fit) return [];
  const level = Number.isFinite(fit.longRunVolatility)
    ? `, long-run volatility ${withUnit(formatNumber(fit.longRunVolatility), sample.series.unit)}`
    : '';
  const note = `Persistence ${formatNumber(fit.persistence, 4)}${level}. The model is of the ${wordsFor(sample).nouns}, and the standard errors are robust (sandwich).`;
  const robust = { ...fit, standardErrors: fit.robustStandardErrors };
  return [parameterTable(robust, { title: `Parameters of ${title}`, confidence: options.confidence, note })];
}

export function tablesOf(study: Study): ReportTable[] {
  return [
    testsTable(study),
    ...parameterTables(study),
    ...(study.options.compare ? [comparisonTable(study)] : []),
  ];
}
