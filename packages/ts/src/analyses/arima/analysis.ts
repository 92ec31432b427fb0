import { samplingOf } from '@ra/core/internal/series';
import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { suitsWith } from '../subject.ts';
import { optionSpecs, type ArimaAnalysisOptions } from './options.ts';
import { reportOf } from './report.ts';
import { studyOf } from './study.ts';

/** Where the series is heading. */
export const arimaAnalysis: Analysis = defineAnalysis<ArimaAnalysisOptions>({
  id: 'arima',
  title: 'Forecast',
  description: 'Where the series is heading, from a seasonal ARIMA model, with checks of its residuals.',
  options: optionSpecs,
  suits(dataset) {
    const verdict = suitsWith(dataset, 12, 'A forecast');
    if (!verdict.suits || (dataset.sampling ?? samplingOf(dataset.series))?.record !== 'events')
      return verdict;
    return {
      suits: false,
      reason:
        'A forecast needs even steps, and this is a list of events. If it is a series with many gaps, set record to "regular".',
    };
  },
  run: (dataset, options, context) => reportOf(studyOf(dataset, options, context), context),
});
