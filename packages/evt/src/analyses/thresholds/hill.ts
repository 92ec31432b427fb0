import { RaError, type NamedSeries, type TailRisk } from '@ra/core';
import { incompleteGamma } from '@ra/core/internal/numerics';
import type { Dataset, Recorder } from '@ra/core/plugin';
import type { GpdFit } from '../../fits/types.ts';
import { tailRisk } from '../../risk/tail-risk.ts';
import { hill, type HillEstimate } from '../../tails/hill.ts';
import type { Selection } from '../peaks/selection.ts';
import { pickNamed } from '../shared/record.ts';

export interface PowerLaw {
  readonly estimate: HillEstimate;
  readonly peaks: NamedSeries;
  /** Undefined if the level lies short of the threshold. */
  readonly risk: TailRisk | undefined;
  /** How it fares against the GPD at its threshold, if there is one. */
  readonly againstGpd: { readonly pValue: number; readonly shape: number } | undefined;
}

/** A power law is the GPD whose scale is shape × threshold, so a deviance test compares them. */
function checkPowerLaw(peaks: Float64Array, threshold: number, fit: GpdFit): PowerLaw['againstGpd'] {
  const shape = peaks.reduce((sum, value) => sum + Math.log(value / threshold), 0) / peaks.length;
  const logLik = -peaks.length * (Math.log(shape * Math.abs(threshold)) + 1 + shape);
  return { pValue: incompleteGamma(0.5, Math.max(0, fit.logLik - logLik), true), shape: fit.params.shape };
}

/** Hill's estimate from the selected values, as `powerLaw` in the code. `fit` is the GPD at their threshold. */
export function powerLawOf(
  { series }: Dataset,
  selection: Selection,
  fit: GpdFit | undefined,
  { level, confidence }: { level: number; confidence: number },
  code: Recorder,
): PowerLaw {
  const { record, threshold, exceedances, settings } = selection;
  const beyond = record.sign > 0 ? 'above' : 'below';
  const k = exceedances.length;
  if (!(record.sign * threshold > 0) || k < 5) {
    throw new RaError(
      'invalid-argument',
      k < 5
        ? `Hill's estimator needs at least 5 values ${beyond} the threshold, and ${threshold} has ${k}.`
        : `Hill's estimator is for a tail that runs away from 0, so it needs a threshold ${beyond} 0, and this one is ${threshold}.`,
      { option: 'threshold' },
    );
  }
  const options = {
    k,
    tail: settings.tail,
    missing: settings.missing,
    ...(confidence !== 0.95 && { confidence }),
  };
  const estimate = hill(series, options);
  code.define('powerLaw', code.call('hill', ['series'], options));
  const peaks = pickNamed(series, exceedances);
  const risk = k >= (1 - level) * estimate.n * (1 - 1e-12) ? tailRisk(estimate, level) : undefined;
  return { estimate, peaks, risk, againstGpd: fit && checkPowerLaw(peaks.values, threshold, fit) };
}
