import {
  estimateAnswer,
  formatDate,
  formatInteger,
  type AnalysisResult,
  type Answer,
  type RunContext,
} from '@ra/core/plugin';
import { stepWord } from '../subject.ts';
import { figuresOf } from './figures.ts';
import { findingsOf, residualFaults } from './findings.ts';
import type { Study } from './study.ts';
import { tablesOf } from './tables.ts';

function forecastAnswers({ fitted, forecast, restore, sampling, logged }: Study): Answer[] {
  const [series, step] = [fitted(), stepWord(sampling)];
  const { mean, lower, upper, time, confidence } = forecast();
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

function residualAnswer(study: Study, context: RunContext): Answer {
  const { box, arch, normality } = study.residualChecks();
  const faults = residualFaults(study, context).map(({ fault }) => fault);
  const list = [faults.slice(0, -1).join(', '), faults.at(-1)].filter(Boolean).join(' and ');
  const text =
    faults.length > 0
      ? `The model does not fully hold: its residuals ${list}.`
      : box && arch && normality
        ? 'The residuals pass the tests for autocorrelation, changing variance and normality.'
        : 'There are too few residuals for all the tests of the model.';
  return { id: 'residual-check', label: 'Does the model hold?', text };
}

export function reportOf(study: Study, context: RunContext): AnalysisResult {
  const { options, logged } = study;
  const [{ fit, candidates }, series, forecast] = [study.choice(), study.fitted(), study.forecast()];
  const subject = logged ? `the logarithm of ${series.name}` : series.name;
  const model = `${fit.title}${candidates ? `, chosen by AICc from ${candidates.length} models,` : ''}`;
  return {
    summary: `${model} was fitted to ${formatInteger(series.values.length)} ${stepWord(study.sampling)}s of ${subject} by exact likelihood.`,
    answers: [
      ...forecastAnswers(study),
      residualAnswer(study, context),
      { id: 'model', label: 'Model', text: `The model of ${subject} is ${fit.title}.` },
    ],
    findings: findingsOf(study, context),
    support: `The model was fitted to ${formatInteger(series.values.length)} ${stepWord(study.sampling)}s, and its forecast stays within reach of them.`,
    tables: tablesOf(study),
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
    code: study.code.snippet(),
  };
}
