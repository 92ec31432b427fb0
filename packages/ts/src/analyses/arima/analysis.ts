import type { Finding } from '@ra/core';
import { estimateAnswer, numberCell, parameterTable } from '@ra/core/internal/kit';
import { samplingOf } from '@ra/core/internal/series';
import {
  defineAnalysis,
  formatDate,
  formatInteger,
  formatNumber,
  formatPercent,
  type Analysis,
  type Answer,
  type ReportTable,
} from '@ra/core/plugin';
import type { ArimaCandidate } from '../../arima/auto.ts';
import { guessedSeasonFindings, sortedFindings, suitsWith } from '../subject.ts';
import { checkResiduals, scopeFindings } from './checks.ts';
import { figuresOf } from './figures.ts';
import { optionSpecs, type ArimaAnalysisOptions } from './options.ts';
import { studyOf, type Study } from './study.ts';

function forecastAnswers({ series, forecast, restore, step, logged }: Study): Answer[] {
  const { mean, lower, upper, time, confidence } = forecast;
  return [...new Set([0, mean.length - 1])]
    .filter((i) => !Number.isNaN(mean[i]))
    .map((i) => {
      const ahead = `${formatInteger(i + 1)} ${step}${i > 0 ? 's' : ''} ahead`;
      const date =
        time &&
        formatDate(time[i]).replace(step === 'year' ? /-01-01$/ : step === 'month' ? /-01$/ : /$/, '');
      return estimateAnswer(
        { estimate: restore(mean[i]), lower: restore(lower[i]), upper: restore(upper[i]) },
        {
          id: i === 0 ? 'forecast-next' : 'forecast-horizon',
          label: i === 0 ? `Next ${step}` : ahead,
          unit: series.unit,
          confidence,
          text: (figure) =>
            `The ${logged ? 'median ' : ''}forecast of ${series.name} ${ahead}${date ? `, for ${date},` : ''} is ${figure}.`,
        },
      );
    });
}

function forecastTable({ forecast: { mean, lower, upper, time, confidence }, restore }: Study): ReportTable {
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

function candidateTable({ fit }: Study, candidates: readonly ArimaCandidate[]): ReportTable {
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

/** Gives the library's findings about roots a button that changes the order. */
function withActions(
  finding: Finding,
  {
    fit: {
      order: [p, d, q],
    },
    candidates,
  }: Study,
): Finding {
  if (finding.code === 'better-model-rejected' && candidates) {
    const [{ order, seasonal, drift }] = candidates;
    const options = { order: order.join(), ...(seasonal && { seasonalOrder: seasonal.order.join() }), drift };
    return { ...finding, actions: [{ label: 'Fit that model', options }] };
  }
  if (finding.message.includes('seasonal') || candidates) return finding;
  const offer = (label: string, order: number[]): Finding => ({
    ...finding,
    actions: [{ label, options: { order: order.join(), drift: false } }],
  });
  if (finding.code === 'near-unit-root' && d < 2) return offer('Add a difference', [p - 1, d + 1, q]);
  if (finding.code === 'near-non-invertible' && d > 0) return offer('Remove a difference', [p, d - 1, q - 1]);
  return finding.code === 'cancelling-roots' ? offer('Lower both orders', [p - 1, d, q - 1]) : finding;
}

/** Where the series is heading. */
export const arimaAnalysis: Analysis = defineAnalysis<ArimaAnalysisOptions>({
  id: 'arima',
  title: 'Forecast',
  description: 'Where the series is heading, from a seasonal ARIMA model, with checks of its residuals.',
  options: optionSpecs,
  suits(dataset) {
    const verdict = suitsWith(dataset, 12, 'A forecast');
    if (!verdict.suits || samplingOf(dataset.series)?.record !== 'events') return verdict;
    return {
      suits: false,
      reason:
        'A forecast needs even steps, and this is a list of events. If it is a series with many gaps, set record to "regular".',
    };
  },
  run(dataset, options, context) {
    context.progress(0, options.order ? 'Fitting the model' : 'Comparing models');
    const study = studyOf(dataset, options, context);
    const { fit, candidates, series, logged, forecast } = study;
    const checks = checkResiduals(study, context);
    const subject = logged ? `the logarithm of ${series.name}` : series.name;
    const model = `${fit.title}${candidates ? `, chosen by AICc from ${candidates.length} models,` : ''}`;
    const note = `The innovations have a standard deviation of ${formatNumber(Math.sqrt(fit.innovationVariance))}.`;
    return {
      summary: `${model} was fitted to ${formatInteger(series.values.length)} ${study.step}s of ${subject} by exact likelihood.`,
      answers: [
        ...forecastAnswers(study),
        checks.answer,
        { id: 'model', label: 'Model', text: `The model of ${subject} is ${fit.title}.` },
      ],
      findings: [
        ...sortedFindings(dataset),
        ...fit.findings.map((finding) => withActions(finding, study)),
        ...checks.findings,
        ...scopeFindings(study),
        ...guessedSeasonFindings(series, fit.seasonal?.period ?? 1, options.period),
      ],
      tables: [
        parameterTable(fit, { confidence: options.confidence, note }),
        checks.table,
        ...(candidates ? [candidateTable(study, candidates)] : []),
        forecastTable(study),
      ],
      figures: context.answersOnly ? [] : figuresOf(study),
      chosen: {
        ...(!options.horizon && { horizon: forecast.mean.length }),
        ...(!options.order && {
          order: fit.order.join(),
          ...(fit.seasonal && { seasonalOrder: fit.seasonal.order.join() }),
        }),
        ...(!options.period && { period: study.period }),
        ...(!options.transform && { transform: logged ? 'log' : 'none' }),
        ...(options.drift === undefined && { drift: 'drift' in fit.params }),
        ...(!options.latest && series.values.length < study.available && { latest: series.values.length }),
      },
      code: study.code,
    };
  },
});
