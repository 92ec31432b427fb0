import { once } from '@ra/core/internal/kit';
import { Recorder, type Dataset } from '@ra/core/plugin';
import type { Declustering } from '../../clusters/decluster.ts';
import type { GpdFit } from '../../fits/types.ts';
import { tryFit } from '../../thresholds/average.ts';
import type { ThresholdChoice } from '../../thresholds/choose.ts';
import { checkPeaks, type PeakChecks } from '../peaks/checks.ts';
import { averagesOf, type Averages } from '../peaks/fitted-tail.ts';
import { movedTo, selectPeaks, type Selection } from '../peaks/selection.ts';
import { intervalOptions } from '../shared/options.ts';
import type { Traced } from '../shared/record.ts';
import { curvesOf, type Curves } from './curves.ts';
import { powerLawOf, type PowerLaw } from './hill.ts';
import type { Options } from './options.ts';

/** With fewer peaks, a fit says next to nothing of the shape. */
const FEWEST_TO_SUGGEST = 10;

/** The candidate thresholds. Each further fit and check is computed when it is asked for. */
export interface ThresholdsStudy {
  readonly dataset: Dataset;
  readonly options: Options;
  readonly code: Recorder;
  readonly selection: Selection;
  /** The risk level and the return period at which thresholds are compared. */
  readonly level: number;
  readonly period: number;
  readonly best: Traced<ThresholdChoice>;
  readonly averages: Averages;
  /** The fit to every exceedance of the selected threshold. */
  readonly marked: () => GpdFit | undefined;
  /** Whether that threshold leaves `peaks` enough to fit. */
  readonly canFitMarked: () => boolean;
  /** Those of `peaks` at the best threshold, or at the weightiest that could be fitted. */
  readonly checks: () => PeakChecks;
  readonly powerLaw: () => PowerLaw;
  readonly curves: () => Curves;
}

export function studyThresholds(dataset: Dataset, options: Options): ThresholdsStudy {
  const { confidence, seed } = options;
  const code = new Recorder('@ra/evt');
  const selection = selectPeaks(dataset, options);
  const {
    record,
    decluster,
    dated,
    settings: { tail, missing },
  } = selection;
  const choice = selection.choice();
  // Figures this far out lie beyond every candidate, and depend on the choice the most.
  const level =
    options.level ??
    Number((1 - 10 ** -Math.max(2, Math.ceil(Math.log10(dataset.summary.count / 10)))).toPrecision(12));
  const period = options.returnPeriod ?? (record.years >= 25 ? 100 : 10);
  const averages = averagesOf({ selection, code, intervals: intervalOptions(options) }, seed);
  /** An average has fitted the plausible thresholds already. */
  const fitAt = (threshold: number, known: readonly GpdFit[], rule?: Declustering): GpdFit | undefined =>
    known.find((fit) => fit.threshold === threshold) ?? tryFit(record, { threshold, decluster: rule });
  const marked = once(() => fitAt(selection.threshold, averages.all().fit.fits));
  return {
    dataset,
    options,
    code,
    selection,
    level,
    period,
    best: {
      ...choice,
      code: `${code.call('chooseThreshold', ['series'], { tail, missing, seed })}.threshold`,
    },
    averages,
    marked,
    canFitMarked: () =>
      selection.indices.length >= FEWEST_TO_SUGGEST &&
      marked() !== undefined &&
      (!decluster || fitAt(selection.threshold, [], decluster) !== undefined),
    checks: once(() => {
      const { fits, weights } = averages.all().fit;
      const all =
        fits.find((fit) => fit.threshold === choice.threshold) ?? fits[weights.indexOf(Math.max(...weights))];
      const peaks =
        (decluster && fitAt(all.threshold, dated ? averages.peaks().fit.fits : [], decluster)) ?? all;
      return checkPeaks(dataset, movedTo(selection, all.threshold), { all, peaks, events: peaks }, seed);
    }),
    powerLaw: once(() => powerLawOf(dataset, selection, marked(), { level, confidence }, code)),
    curves: once(() => curvesOf(selection, level, period, options)),
  };
}
