import type { Estimate, IntervalOptions } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { Recorder, type Dataset, type RunContext } from '@ra/core/plugin';
import { parameterInterval, parameterIntervals } from '../../risk/fitted.ts';
import { checkFit, type FitCheck } from '../shared/checks.ts';
import { intervalOptions } from '../shared/options.ts';
import { blockSubject } from './block-subject.ts';
import { checkRate, checkRivals, type RateCheck, type Rival } from './checks.ts';
import { checkChange, type Evidence } from './evidence.ts';
import { fitModels } from './fits.ts';
import { Levels } from './levels.ts';
import type { TrendModels } from './model.ts';
import { familyOf, type Options } from './options.ts';
import { peakSubject } from './peak-subject.ts';
import type { Subject } from './subject.ts';

/** Steady and changing models of one set of extremes. Each further figure and check is computed when it is asked for. */
export interface TrendsStudy extends TrendModels {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly intervals: IntervalOptions;
  readonly code: Recorder;
  readonly subject: Subject;
  /** Those of the model that is used. */
  readonly levels: Levels;
  readonly parameter: (name: string) => Estimate;
  readonly parameters: () => Record<string, Estimate>;
  readonly fitCheck: FitCheck;
  readonly evidence: () => Evidence;
  readonly rate: () => RateCheck | undefined;
  readonly rival: () => Rival | undefined;
}

export function studyTrends(
  dataset: Dataset,
  options: Options,
  context: Pick<RunContext, 'signal' | 'progress'>,
): TrendsStudy {
  const code = new Recorder('@ra/evt');
  const intervals = intervalOptions(options);
  const subject = (familyOf(dataset, options) === 'gev' ? blockSubject : peakSubject)(dataset, options, code);
  const fits = fitModels(subject, options, context);
  const { fit, formula } = fits.used;
  code.define('fit', subject.fitCode(formula));
  return {
    ...fits,
    dataset,
    options,
    intervals,
    code,
    subject,
    levels: new Levels(subject, fits.used, options),
    parameter: (name) => parameterInterval(fit, name, intervals),
    parameters: once(() => parameterIntervals(fit, intervals)),
    fitCheck: checkFit(fit, options.seed),
    evidence: once(() => checkChange(fits)),
    rate: once(() => checkRate(subject)),
    rival: once(() => (options.model ? undefined : checkRivals(fits, subject, options))),
  };
}
