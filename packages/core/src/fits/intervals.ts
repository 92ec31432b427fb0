import { truncated } from '../distributions/truncated.ts';
import type { Distribution } from '../distributions/distribution.ts';
import { distributionFamilies } from '../families/list.ts';
import { orderedRisk } from '../likelihood/ends.ts';
import { checkConverged } from '../likelihood/fit.ts';
import { INTERVAL_OPTIONS, Intervals, type IntervalOptions } from '../likelihood/intervals.ts';
import { intervalsOfParameters, wald } from '../likelihood/parameter-intervals.ts';
import type { Quantity } from '../likelihood/quantity.ts';
import { checkChoice, checkFinite, checkLevel, checkOptions, invalidArgument } from '../problems/checks.ts';
import type { Estimate, Fit, TailRisk } from '../results.ts';
import type { Tail } from '../series/series.ts';
import { inferenceOf, intervalOptionsFor } from './estimate.ts';
import { checkDistributionFit, isDistributionFit, type DistributionFit } from './fit.ts';
import { fittedOf, type FittedFamily } from './fitter.ts';
import { estimateInData, readingOf, type Measure } from './reading.ts';

/** Options of `tailRisk`. */
export interface RiskOptions extends IntervalOptions {
  /** With `'lower'`, 0.99 asks about the lowest 1%, and the answer is in the data's own sign. */
  readonly tail?: Tail;
  /** The risk of a value that is known to pass this, such as a claim above its deductible. For the upper tail. */
  readonly truncatedBelow?: number;
}

/**
 * VaR and expected shortfall under a fitted distribution, with intervals. They are those of the whole
 * distribution, whatever limits the data had. @ra/evt has the same function for its fits.
 *
 * @example tailRisk(fitStudentT(losses), 0.99).valueAtRisk // { estimate, lower, upper }
 */
export function tailRisk(
  fit: FittedFamily | DistributionFit,
  level: number,
  options: RiskOptions = {},
): TailRisk {
  checkOptions(options, [...INTERVAL_OPTIONS, 'tail', 'truncatedBelow']);
  const fitted = fittedOf(checkDistributionFit(fit), distributionFamilies);
  checkLevel('level', level);
  const { tail = 'upper', truncatedBelow } = options;
  const reading = readingOf(fitted, checkChoice('tail', tail, ['upper', 'lower']));
  const whole = truncatedBelow === undefined;
  if (!whole && tail === 'lower')
    throw invalidArgument('truncatedBelow', truncatedBelow, "left out with tail: 'lower'");
  const below = whole
    ? NaN
    : (checkFinite('truncatedBelow', truncatedBelow) - reading.center) / reading.spread;
  const seen = (distribution: Distribution): Distribution =>
    whole ? distribution : truncated(distribution, { below });
  if (reading.distribution(fitted.optimum.theta).survival(whole ? -Infinity : below) === 0)
    throw invalidArgument('truncatedBelow', truncatedBelow, 'a value that the fitted distribution can pass');

  const intervals = new Intervals(inferenceOf(fitted), intervalOptionsFor(fitted.method, options));
  const quantityOf = (measure: Measure): Quantity =>
    whole ? reading.level(measure) : reading.figure(measure);
  const quantile = quantityOf((distribution) => seen(distribution).quantile(level));
  const shortfall = quantityOf((distribution) => seen(distribution).expectedShortfall(level));
  const risk = {
    valueAtRisk: estimateInData(reading, intervals.of(quantile)),
    expectedShortfall: estimateInData(
      reading,
      intervals.of({ ...shortfall, tailShape: reading.tailShape() }),
    ),
    findings: [],
  };
  return orderedRisk(risk, tail);
}

/**
 * An interval for each parameter; R's `confint`. Fits of a distribution have every kind, profile by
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
  if (isDistributionFit(fit)) {
    const fitted = fittedOf(fit, distributionFamilies);
    return intervalsOfParameters<Name>(fit, inferenceOf(fitted), intervalOptionsFor(fitted.method, options));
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
