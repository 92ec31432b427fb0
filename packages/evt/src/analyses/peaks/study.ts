import type { Estimate, IntervalOptions } from '@ra/core';
import { once, optional } from '@ra/core/internal/kit';
import { checkConverged } from '@ra/core/internal/likelihood';
import { Recorder, type Dataset } from '@ra/core/plugin';
import type { Declustering } from '../../clusters/decluster.ts';
import { fitRecord } from '../../fits/gpd.ts';
import { fitProcessRecord } from '../../fits/point-process.ts';
import type { GpdFit } from '../../fits/types.ts';
import { parameterIntervals, shapeInterval } from '../../risk/fitted.ts';
import { isSound } from '../shared/checks.ts';
import { intervalOptions } from '../shared/options.ts';
import { checkPeaks, type PeakChecks } from './checks.ts';
import { averagesOf, FittedTail, type Alternative } from './fitted-tail.ts';
import type { Options } from './options.ts';
import { plausibleThresholds, selectPeaks } from './selection.ts';

/** The fits at one threshold. Each further figure and check is computed when it is asked for. */
export interface PeaksStudy extends PeakChecks {
  readonly options: Options;
  readonly intervals: IntervalOptions;
  readonly code: Recorder;
  /** What VaR and return levels come from: the fits, or their averages over thresholds. */
  readonly forRisk: () => FittedTail;
  readonly forLevels: () => FittedTail;
  readonly shape: () => Estimate;
  readonly parameters: () => Record<string, Estimate>;
}

export function studyPeaks(dataset: Dataset, options: Options): PeaksStudy {
  const selection = selectPeaks(dataset, options);
  const { record, threshold, decluster, settings, indices, exceedances } = selection;
  const intervals = intervalOptions(options);
  const code = new Recorder('@ra/evt');
  const setting = {
    selection,
    intervals: { ...intervals, ...(options.holdRate && { holdRate: true }) },
    code,
  };
  const fixed = options.model === 'exponential' ? { shape: 0 } : undefined;
  const how = {
    fixed,
    censoredAbove: options.censoredAbove,
    ...(options.method === 'l-moments' && { method: options.method }),
  };
  const fitTo = (rule?: Declustering): GpdFit => {
    const fit = fitRecord(record, { threshold, decluster: rule, ...how }, rule ? indices : exceedances);
    checkConverged(fit);
    return fit;
  };
  const define = (name: string, fitter: string, rule?: Declustering): string =>
    code.define(name, code.call(fitter, ['series'], { threshold, decluster: rule, ...settings, ...how }));

  const chosen = options.threshold === undefined && options.censoredAbove === undefined;
  const alternatives = (rule: Declustering | undefined, process: boolean) => (): Alternative[] =>
    (chosen ? plausibleThresholds(selection) : []).flatMap(({ moved, weight }) => {
      const [at, rows] = [
        { threshold: moved.threshold, decluster: rule },
        rule ? moved.indices : moved.exceedances,
      ];
      const fit = optional(() =>
        process ? fitProcessRecord(record, at, rows) : fitRecord(record, { ...at, ...how }, rows),
      );
      return fit && isSound(fit) ? [{ fit, weight }] : [];
    });

  const peaks = fitTo(decluster);
  const all = decluster ? fitTo() : peaks;
  const process = options.model === 'point-process';
  const events = process ? fitProcessRecord(record, { threshold, decluster }, indices) : peaks;
  checkConverged(events);
  const fitted = new FittedTail(
    events,
    define('fit', process ? 'fitPointProcess' : 'fitGpd', decluster),
    setting,
    alternatives(decluster, process),
  );
  const tails = options.average
    ? averagesOf(setting, options.seed, fixed)
    : {
        all: once(() =>
          all === events
            ? fitted
            : new FittedTail(
                all,
                define('everyExceedance', 'fitGpd'),
                setting,
                alternatives(undefined, false),
              ),
        ),
        peaks: () => fitted,
      };
  return {
    ...checkPeaks(dataset, selection, { all, peaks, events }, options.seed),
    options,
    intervals,
    code,
    forRisk: tails.all,
    forLevels: tails.peaks,
    shape: once(() => shapeInterval(events, intervals)),
    parameters: once(() => parameterIntervals(events, intervals)),
  };
}
