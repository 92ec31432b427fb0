import { numberCell } from '@ra/core/internal/kit';
import { formatNumber, formatPercent, parameterTable, type ReportTable } from '@ra/core/plugin';
import type { ArimaCandidate } from '../../arima/auto.ts';
import type { ArimaFit } from '../../arima/types.ts';
import { testsTable } from '../tests-table.ts';
import type { Study } from './study.ts';

function forecastTable({ forecast, restore }: Study): ReportTable {
  const { mean, lower, upper, time, confidence } = forecast();
  // Enough digits to tell the ends of the first interval apart, however high the level.
  const precision = Math.log10(Math.abs(restore(mean[0])) / (restore(upper[0]) - restore(lower[0])));
  const digits = precision > 1 ? Math.min(12, 3 + Math.ceil(precision)) : 4;
  return {
    id: 'forecast',
    title: 'Forecast',
    columns: [
      { id: 'step', label: 'Steps ahead', format: 'integer' },
      ...(time ? [{ id: 'date', label: 'Date', format: 'date' } as const] : []),
      { id: 'forecast', label: 'Forecast', digits },
      { id: 'lower', label: `Lower ${formatPercent(confidence)}`, digits },
      { id: 'upper', label: `Upper ${formatPercent(confidence)}`, digits },
    ],
    rows: Array.from(mean, (centre, i) => ({
      step: i + 1,
      ...(time && { date: time[i] }),
      forecast: numberCell(restore(centre)),
      lower: restore(lower[i]),
      upper: restore(upper[i]),
    })),
    note: 'The intervals take the model and its estimates as known.',
  };
}

const REJECTIONS = {
  'near-unit-root': 'A root is near the unit circle',
  'not-converged': 'No clear maximum',
};

function candidateTable(fit: ArimaFit, candidates: readonly ArimaCandidate[]): ReportTable {
  const chosen = candidates.findIndex(({ title }) => title === fit.title);
  return {
    id: 'models',
    title: 'Models compared',
    columns: [
      { id: 'model', label: 'Model' },
      { id: 'aiccDifference', label: 'AICc above the chosen', digits: 3 },
      { id: 'rejectedBy', label: 'Rejected' },
    ],
    rows: candidates
      .filter((_, i) => i < 3 || (i >= chosen && i < chosen + 6))
      .map(({ title, aicc, rejected }) => ({
        model: title,
        aiccDifference: aicc - fit.aicc,
        rejectedBy: rejected ? REJECTIONS[rejected] : null,
      })),
    note: `The best of ${candidates.length} models. Those within about 2 of the chosen one are as good.`,
  };
}

export function tablesOf(study: Study): ReportTable[] {
  const { fit, candidates } = study.choice();
  const { box, arch, normality } = study.residualChecks();
  const note = `The innovations have a standard deviation of ${formatNumber(Math.sqrt(fit.innovationVariance))}.`;
  return [
    parameterTable(fit, { confidence: study.options.confidence, note }),
    testsTable('tests', 'Tests of the residuals', [
      { test: 'Ljung-Box', hypothesis: 'No autocorrelation', result: box },
      { test: 'ARCH-LM', hypothesis: 'The variance does not depend on the past', result: arch },
      { test: 'Jarque-Bera', hypothesis: 'A normal distribution', result: normality },
    ]),
    ...(candidates ? [candidateTable(fit, candidates)] : []),
    forecastTable(study),
  ];
}
