import { numberCell, parameterTable } from '@ra/core/internal/kit';
import { formatInteger, formatNumber, withUnit, type ReportTable } from '@ra/core/plugin';
import type { Study } from './study.ts';

export function comparisonTable({ choice, options: { criterion }, subject }: Study): ReportTable {
  const { candidates, compared } = choice;
  const notes = [
    `A lower ${criterion.toUpperCase()} is better, and a gap under 2 means little.`,
    compared < subject.series.values.length &&
      `They are compared on the latest ${formatInteger(compared)} values.`,
    'Used only if asked for: IGARCH, whose volatility never settles, and EGARCH, which with t innovations has no expected shortfall over several steps.',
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
      used: candidate.title === choice.title,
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

export function parameterTables({ choice: { fit, title }, options, subject }: Study): ReportTable[] {
  if (!fit) return [];
  const level = Number.isFinite(fit.longRunVolatility)
    ? `, long-run volatility ${withUnit(formatNumber(fit.longRunVolatility), subject.series.unit)}`
    : '';
  const note = `Persistence ${formatNumber(fit.persistence, 4)}${level}. The model is of the ${subject.nouns}, and the standard errors are robust (sandwich).`;
  const robust = { ...fit, standardErrors: fit.robustStandardErrors };
  return [parameterTable(robust, { title: `Parameters of ${title}`, confidence: options.confidence, note })];
}
