import type { Estimate, Finding } from '@ra/core';
import { once } from '@ra/core/internal/kit';
import { orderStatistic } from '@ra/core/internal/numerics';
import { Recorder, throwIfCancelled, type Dataset, type TaskContext } from '@ra/core/plugin';
import { dataFindings } from '../../volatility/findings.ts';
import type { ConditionalRisk } from '../../volatility/risk.ts';
import { alternativesTo, type Alternatives } from './alternatives.ts';
import { bandOf, checkResiduals, reachOf, type Band, type Reach, type ResidualChecks } from './checks.ts';
import { fitsOf, type Fits } from './fits.ts';
import { misfitOf, withMisfit, type Misfit } from './misfit.ts';
import type { VolatilityOptions } from './options.ts';
import { fanOf, halfLifeEstimate, isAffordable, riskOver, type Fan } from './outlook.ts';
import { sampleOf, type Sample } from './sample.ts';

/**
 * A volatility model with its risk and checks. Each is worked out when it is first asked for: `next`, `band` and
 * `residualChecks` fit only the models that could be chosen, and simulate nothing.
 */
export interface Study extends Fits {
  readonly sample: Sample;
  readonly options: VolatilityOptions;
  /** The risk of the next step, and of the horizon unless that is 1 or too long to simulate. */
  readonly next: () => ConditionalRisk;
  readonly total: () => ConditionalRisk | undefined;
  /** What their intervals allow for the model's form. Undefined if the user named a part of the model. */
  readonly misfit: () => Misfit | undefined;
  readonly alternatives: () => Alternatives;
  readonly band: () => Band;
  readonly residualChecks: () => ResidualChecks;
  readonly reach: () => Reach;
  /** What the library found in the data and the fit. */
  readonly fitFindings: () => readonly Finding[];
  /** The median of the volatility so far. */
  readonly usualVolatility: () => number;
  /** Undefined without a fit, or if volatility does not cluster. */
  readonly halfLife: () => Estimate | undefined;
  readonly fan: () => Fan;
  readonly code: Recorder;
}

export function studyOf(dataset: Dataset, options: VolatilityOptions, context: TaskContext): Study {
  const code = new Recorder('@ra/ts');
  const sample = sampleOf(dataset, options.latest, code);
  const { values } = sample.series;
  const fits = fitsOf(values, options, context, code);
  const { choice } = fits;
  const misfit = once(() =>
    options.model || options.innovations
      ? undefined
      : misfitOf(choice().model, fits.contenders(), fits.compared, sample, options.level),
  );
  const riskAhead = (horizon: number): ConditionalRisk => {
    const [risk, allowance] = [riskOver(horizon, choice().model, sample, options, code), misfit()];
    return allowance ? withMisfit(risk, allowance, horizon, sample, options) : risk;
  };
  return {
    ...fits,
    sample,
    options,
    next: once(() => riskAhead(1)),
    total: once(() => {
      if (options.horizon === 1 || !isAffordable(options)) return undefined;
      throwIfCancelled(context.signal);
      context.progress(0.85, 'Simulating the coming steps');
      return riskAhead(options.horizon);
    }),
    misfit,
    alternatives: once(() => alternativesTo(choice().model, sample, options.level)),
    band: once(() => bandOf(choice().model, sample, options.level)),
    residualChecks: once(() => checkResiduals(choice().model)),
    reach: once(() => reachOf(values)),
    fitFindings: once(() => choice().fit?.findings ?? dataFindings(values)),
    usualVolatility: once(() => orderStatistic(choice().model.volatility, values.length >> 1)),
    halfLife: once(() => {
      const { fit } = choice();
      if (!fit || fit.findings.some(({ code }) => code === 'no-volatility-clustering')) return undefined;
      code.print('Half-life', 'model.halfLife');
      if (fit.halfLife < Infinity) return halfLifeEstimate(fit, options.confidence);
      return { estimate: Infinity, lower: NaN, upper: NaN };
    }),
    fan: once(() => fanOf(choice().model, options)),
    code,
  };
}
