import { normalQuantile } from '../numerics/normal.ts';
import { formatInteger, formatNumber, formatPercent } from '../report/format.ts';
import type { Cell, ReportTable } from '../report/report.ts';
import type { Estimate, Fit } from '../results.ts';

/** The title, note and intervals of a table of parameters. */
export interface ParameterTableOptions extends Partial<Pick<ReportTable, 'id' | 'title' | 'note'>> {
  /** 0.95 by default. */
  readonly confidence?: number;
  /** By default, the estimate plus and minus a multiple of its standard error. */
  readonly intervals?: Readonly<Partial<Record<string, Estimate>>>;
}

/** NaN as the empty cell. */
export function numberCell(value: number): Cell {
  return Number.isNaN(value) ? null : value;
}

/** A row for each parameter, with its standard error and interval, over a note of the fit's likelihood. */
export function parameterTable(fit: Fit, options: ParameterTableOptions = {}): ReportTable {
  const { id = 'parameters', title = 'Parameters', confidence = 0.95, intervals } = options;
  const z = -normalQuantile((1 - confidence) / 2);
  const rows = Object.entries(fit.params).map(([parameter, estimate]) => {
    const error = fit.fixed.includes(parameter) ? NaN : fit.standardErrors[parameter];
    const given = fit.fixed.includes(parameter) ? undefined : intervals?.[parameter];
    return {
      parameter,
      estimate: numberCell(estimate),
      standardError: numberCell(error),
      lower: numberCell(given?.lower ?? estimate - z * error),
      upper: numberCell(given?.upper ?? estimate + z * error),
    };
  });
  const tenths = (value: number): string =>
    formatNumber(value, Math.min(15, Math.max(3, Math.floor(Math.log10(Math.abs(value))) + 2)));
  const notes = [
    fit.converged
      ? `${formatInteger(fit.n)} observations; log-likelihood ${tenths(fit.logLik)}, AIC ${tenths(fit.aic)}, BIC ${tenths(fit.bic)}.`
      : 'The fit did not converge.',
    fit.fixed.length > 0 && `Held fixed: ${fit.fixed.join(', ')}.`,
    options.note,
  ];
  return {
    id,
    title,
    columns: [
      { id: 'parameter', label: 'Parameter' },
      { id: 'estimate', label: 'Estimate' },
      { id: 'standardError', label: 'Standard error', digits: 3 },
      { id: 'lower', label: `Lower ${formatPercent(confidence)}` },
      { id: 'upper', label: `Upper ${formatPercent(confidence)}` },
    ],
    rows,
    note: notes.filter(Boolean).join(' '),
  };
}
