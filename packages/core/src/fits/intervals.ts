import type { Distribution } from '../distributions/distribution.ts';
import { logNormal } from '../distributions/log-normal.ts';
import { normal } from '../distributions/normal.ts';
import { studentT } from '../distributions/student-t.ts';
import { checkConverged } from '../likelihood/fit.ts';
import {
  INTERVAL_OPTIONS,
  Intervals,
  type Inference,
  type IntervalOptions,
} from '../likelihood/intervals.ts';
import { heldAt, maximizeLikelihood } from '../likelihood/maximize.ts';
import { parameterQuantity, type Quantity } from '../likelihood/quantity.ts';
import { normalQuantile } from '../numerics/normal.ts';
import { checkChoice, checkLevel, checkOptions, invalidArgument } from '../problems/checks.ts';
import type { Estimate, Fit, TailRisk } from '../results.ts';
import { FAMILIES, type DistributionFit, type FitState } from './fit.ts';
import { locationScaleModel, type StandardSample } from './models.ts';

/** The distribution at `theta` of the standardised data. */
function standardAt({ family }: StandardSample, [location, logScale, logDf]: Float64Array): Distribution {
  const scale = Math.exp(logScale);
  return family === 't'
    ? studentT({ location, scale, df: Math.exp(logDf) })
    : normal({ mean: location, sd: scale });
}

function inferenceOf({ sample, optimum }: FitState): Inference {
  return {
    model: locationScaleModel(sample),
    optimum,
    refit(rng) {
      const x = standardAt(sample, optimum.theta).sample(sample.x.length, rng);
      const model = locationScaleModel({ ...sample, x });
      return { model, optimum: maximizeLikelihood(model, heldAt(optimum), { start: optimum.theta }) };
    },
  };
}

function riskQuantity(sample: StandardSample, measure: (distribution: Distribution) => number): Quantity {
  const { center, spread } = sample;
  const logs = sample.family === 'log-normal';
  function value(theta: Float64Array): number {
    if (!theta.every((coordinate, i) => Math.abs(coordinate) < (i === 0 ? Infinity : 300))) return NaN;
    return logs
      ? measure(logNormal({ meanLog: center + spread * theta[0], sdLog: spread * Math.exp(theta[1]) }))
      : center + spread * measure(standardAt(sample, theta));
  }
  const solve = (theta: Float64Array, target: number): number =>
    theta[0] + (logs ? Math.log(target / value(theta)) : target - value(theta)) / spread;
  // Far out, a figure is set by the scale, and moving the location to hold it would bend the search sharply.
  const solveScale = (theta: Float64Array, target: number): number => {
    const location = center + spread * theta[0];
    return theta[1] + Math.log((target - location) / (value(theta) - location));
  };
  const far = !logs && Math.abs(measure(normal())) > 1;
  return { value, pins: [...(far ? [{ index: 1, solve: solveScale }] : []), { index: 0, solve }] };
}

/** 1 / df. */
const T_SHAPE: Quantity = {
  value: (theta) => Math.exp(-theta[2]),
  pins: [{ index: 2, solve: (_, target) => -Math.log(target) }],
  range: [2e-4, 1],
};

/**
 * VaR and expected shortfall under a normal, lognormal or t fit, with intervals. @ra/evt has the same
 * function for its fits.
 *
 * @example tailRisk(fitStudentT(losses), 0.99).valueAtRisk // { estimate, lower, upper }
 */
export function tailRisk(fit: DistributionFit, level: number, options: IntervalOptions = {}): TailRisk {
  checkOptions(options, INTERVAL_OPTIONS);
  checkChoice('fit.model', fit?.model, FAMILIES);
  checkLevel('level', level);
  checkConverged(fit);
  const { sample } = fit.state as FitState;
  const intervals = new Intervals(inferenceOf(fit.state as FitState), options);
  return {
    valueAtRisk: intervals.of(riskQuantity(sample, (distribution) => distribution.quantile(level))),
    expectedShortfall: intervals.of({
      ...riskQuantity(sample, (distribution) => distribution.expectedShortfall(level)),
      ...(fit.model === 't' && { tailShape: T_SHAPE }),
    }),
    findings: [],
  };
}

/** An interval for every parameter of `fit`, in the order of its model's parameters. */
export function intervalsOfParameters<Name extends string>(
  fit: Fit<Name>,
  inference: Inference,
  options: IntervalOptions,
): Record<Name, Estimate> {
  const intervals = new Intervals(inference, options);
  const entries = Object.entries<number>(fit.params).map(([name, estimate], index) => {
    if (fit.fixed.includes(name as Name)) return [name, { estimate, lower: estimate, upper: estimate }];
    if (intervals.method === 'delta')
      return [name, wald(estimate, fit.standardErrors[name as Name], intervals.confidence)];
    return [name, { ...intervals.of(parameterQuantity(inference.model, index)), estimate }];
  });
  return Object.fromEntries(entries) as Record<Name, Estimate>;
}

function wald(estimate: number, standardError: number, confidence: number): Estimate {
  const margin = -normalQuantile((1 - confidence) / 2) * standardError;
  return { estimate, lower: estimate - margin, upper: estimate + margin };
}

/**
 * An interval for each parameter; R's `confint`. Normal, lognormal and t fits have every kind, profile by
 * default. Any other fit has `interval: 'delta'`, and @ra/evt has the same function for the rest of its own.
 *
 * @example parameterIntervals(fitStudentT(losses)).df // { estimate, lower, upper }
 */
export function parameterIntervals<Name extends string>(
  fit: Fit<Name>,
  options: IntervalOptions = {},
): Record<Name, Estimate> {
  checkOptions(options, INTERVAL_OPTIONS);
  if (typeof fit?.params !== 'object') throw invalidArgument('fit', fit, 'a fitted model');
  checkConverged(fit);
  if (FAMILIES.includes(fit.model) && 'state' in fit) {
    return intervalsOfParameters(fit, inferenceOf(fit.state as FitState), options);
  }
  if (options.interval !== 'delta') {
    const fix = 'For an extreme-value fit, @ra/evt exports a parameterIntervals with every kind.';
    throw invalidArgument('interval', options.interval, `'delta' for a ${fit.model} fit`, fix);
  }
  const confidence = checkLevel('confidence', options.confidence ?? 0.95);
  const entries = Object.entries<number>(fit.params).map(([name, estimate]) => [
    name,
    wald(estimate, fit.standardErrors[name as Name], confidence),
  ]);
  return Object.fromEntries(entries) as Record<Name, Estimate>;
}
