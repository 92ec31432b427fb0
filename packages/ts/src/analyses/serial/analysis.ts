import { defineAnalysis, type Analysis } from '@ra/core/plugin';
import { suitsWith } from '../subject.ts';
import { optionSpecs, type SerialOptions } from './options.ts';
import { reportOf } from './report.ts';
import { studyOf } from './study.ts';

/** How each value depends on those before it. */
export const serialAnalysis: Analysis = defineAnalysis<SerialOptions>({
  id: 'serial',
  title: 'Serial dependence',
  description: 'Whether values depend on their past: correlograms, stationarity, seasons and leads.',
  options: optionSpecs,
  suits: (dataset) => suitsWith(dataset, 20, 'A correlogram'),
  run: (dataset, options, context) => reportOf(studyOf(dataset, options, context), context),
});
