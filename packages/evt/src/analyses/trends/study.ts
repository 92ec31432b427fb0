import type { Estimate, IntervalOptions } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import { Recorder, type Dataset, type RunContext } from '@ra/core/plugin';
import { parameterInterval, parameterIntervals } from '../../risk/fitted.ts';
import type { RiskEstimate } from '../../risk/question.ts';
import { hull } from '../shared/allowance.ts';
import type { Traced } from '../shared/record.ts';
import { checkFit, type FitCheck } from '../shared/checks.ts';
import { intervalOptions } from '../shared/options.ts';
import { blockSubject } from './block-subject.ts';
import type { Change } from './changes.ts';
import { checkRate, checkRivals, closeModels, type RateCheck, type Rival } from './checks.ts';
import { decayIntervals } from './decay.ts';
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
  /** Its level in a year. If the data chose it, the interval also holds those of the models that came close. */
  readonly levelIn: (year: number) => Traced<RiskEstimate>;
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
  changes?: readonly Change[],
): TrendsStudy {
  const code = new Recorder('@ra/evt');
  const intervals = intervalOptions(options);
  const subject = (familyOf(dataset, options) === 'gev' ? blockSubject : peakSubject)(dataset, options, code);
  const fits = fitModels(subject, options, context, changes);
  const { fit, formula } = fits.used;
  code.define('fit', subject.fitCode(formula));
  const levels = new Levels(subject, fits.used, options);
  const decay = once(() => decayIntervals(subject, fits.used, intervals));
  const close = once(() =>
    (fits.searched && !options.model ? closeModels(fits) : []).map((model, k) => ({
      levels: new Levels(subject, model, options),
      name: code.define(`rival${k + 1}`, subject.fitCode(model.formula)),
    })),
  );
  const levelIn = (year: number): Traced<RiskEstimate> =>
    hull(
      levels.traced(year, intervals, code),
      close().flatMap(({ levels, name }) => optional(() => levels.traced(year, intervals, code, name)) ?? []),
      code,
    );
  return {
    ...fits,
    dataset,
    options,
    intervals,
    code,
    subject,
    levels,
    levelIn,
    parameter: (name) => decay()[name] ?? parameterInterval(fit, name, intervals),
    parameters: once(() => ({ ...parameterIntervals(fit, intervals), ...decay() })),
    fitCheck: checkFit(fit, options.seed),
    evidence: once(() => checkChange(fits)),
    rate: once(() => checkRate(subject)),
    rival: once(() => (options.model ? undefined : checkRivals(fits, subject, options))),
  };
}
