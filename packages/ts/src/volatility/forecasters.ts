import {
  RaError,
  type Forecaster,
  type TailEstimator,
  type Distribution,
  type ForecastContext,
} from '@ra/core';
import { checkInteger, checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { observedValues } from '@ra/core/internal/series';
import { checkEwmaData, ewmaModel, type EwmaOptions } from './ewma.ts';
import { finalState, runFilter } from './filter.ts';
import { layOut } from './layout.ts';
import { estimateQuickly } from './likelihood/estimate.ts';
import { checkHorizon, distributionAhead } from './paths.ts';
import { processOf, toProcess, type Process } from './process.ts';
import { dynamicsTitle, SPECIFICATION_OPTIONS, specify, type GarchOptions } from './specification.ts';

/** What the forecasters that scale a distribution by volatility share. */
export interface ResidualTailOptions {
  /** Estimates the distribution of the standardised residuals. By default the model's own innovations are used. */
  readonly tail?: TailEstimator;
  /** How many paths to simulate for a horizon above 1; 10,000 by default. */
  readonly paths?: number;
}

/** Options of `garchForecaster`. */
export interface GarchForecasterOptions extends GarchOptions, ResidualTailOptions {}

/** Options of `ewmaForecaster`. */
export interface EwmaForecasterOptions extends Pick<EwmaOptions, 'decay'>, ResidualTailOptions {}

/** What a volatility forecaster keeps between refits. */
export interface VolatilityForecasterModel {
  readonly params: Readonly<Record<string, number>>;
  /** The distribution of a standardised loss. */
  readonly innovations: Distribution;
}

interface Dynamics {
  readonly id: string;
  readonly title: string;
  readonly layout: Process['layout'];
  estimate(window: Float64Array, previous?: readonly number[]): readonly number[];
}

function volatilityForecaster(
  dynamics: Dynamics,
  options: ResidualTailOptions,
): Forecaster<VolatilityForecasterModel> {
  const { layout } = dynamics;
  const { tail } = options;
  if (tail !== undefined && typeof tail?.fit !== 'function') {
    throw invalidArgument('tail', tail, 'a tail estimator, such as empiricalTail() or gpdTail()');
  }
  const paths = checkInteger('paths', options.paths ?? 10_000, 100, 1e7);
  const valuesOf = ({ params }: VolatilityForecasterModel): number[] =>
    layout.names.map((name) => params[name]);
  return {
    id: tail ? `${dynamics.id}-${tail.id}` : dynamics.id,
    title: `${dynamics.title}, ${tail ? tail.title : `${layout.innovations.title} innovations`}`,
    fit(window, previous) {
      const losses = observedValues(window);
      const process = toProcess(layout, dynamics.estimate(losses, previous && valuesOf(previous)));
      return {
        params: Object.fromEntries(layout.names.map((name, k) => [name, process.values[k]])),
        innovations: tail
          ? tail.fit(runFilter(process, losses).standardizedResiduals)
          : process.density.distribution(1),
      };
    },
    forecast(window, { model, horizon, rng }: ForecastContext<VolatilityForecasterModel>) {
      const process = toProcess(layout, valuesOf(model));
      const state = finalState(process, observedValues(window));
      return distributionAhead(process, state, model.innovations, {
        horizon: checkHorizon(horizon),
        paths,
        rng,
      });
    },
  };
}

/**
 * Forecasts losses with a model of the GARCH family, refitted from the previous estimate. With `empiricalTail()`
 * it is filtered historical simulation, and with `gpdTail()` the conditional EVT of McNeil and Frey.
 *
 * @example rollingForecast(losses, garchForecaster({ mean: { ar: 1 }, tail: gpdTail() }), { window: 1000 })
 */
export function garchForecaster(options: GarchForecasterOptions = {}): Forecaster<VolatilityForecasterModel> {
  checkOptions(options, [...SPECIFICATION_OPTIONS, 'tail', 'paths']);
  const layout = layOut(specify(options));
  const title = dynamicsTitle(layout.specification);
  const estimate: Dynamics['estimate'] = (window, previous) => {
    const found = estimateQuickly(layout, window, { previous });
    if (found) return found.values;
    throw new RaError('not-converged', `No maximum of the ${title} likelihood was found in this window.`);
  };
  return volatilityForecaster({ id: layout.specification.volatility, title, layout, estimate }, options);
}

/**
 * Forecasts losses with `ewma` volatility. Without `tail` it is RiskMetrics: mean 0 and normal innovations.
 *
 * @example rollingForecast(losses, ewmaForecaster({ tail: empiricalTail() }), { window: 500 })
 */
export function ewmaForecaster(options: EwmaForecasterOptions = {}): Forecaster<VolatilityForecasterModel> {
  checkOptions(options, ['decay', 'tail', 'paths']);
  const { layout, values } = processOf(ewmaModel(options.decay));
  const estimate: Dynamics['estimate'] = (window) => {
    checkEwmaData(window);
    return values;
  };
  const title = options.decay === undefined ? 'EWMA' : `EWMA(${options.decay})`;
  return volatilityForecaster({ id: 'ewma', title, layout, estimate }, options);
}
