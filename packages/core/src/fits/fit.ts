import type { Distribution } from '../distributions/distribution.ts';
import type { Family } from '../families/family.ts';
import { distributionFamilies } from '../families/list.ts';
import { logNormalFamily } from '../families/log-normal.ts';
import { normalFamily } from '../families/normal.ts';
import { studentTFamily } from '../families/student-t.ts';
import { checkConverged } from '../likelihood/fit.ts';
import { checkOptions, invalidArgument } from '../problems/checks.ts';
import type { Fit } from '../results.ts';
import type { Data, MissingOptions } from '../series/series.ts';
import { chooseFamily, familyOf } from './choose-family.ts';
import { fitFamily, type FittedFamily } from './fitter.ts';
import { limitedValues, type LimitOptions } from './limits.ts';
import { sampleOf } from './sample.ts';

/** Options of `fitNormal`, `fitLogNormal` and `fitStudentT`. */
export interface FitOptions<Name extends string> extends MissingOptions {
  /** Parameters to hold at given values. */
  readonly fixed?: Readonly<Partial<Record<Name, number>>>;
}

interface FamilyFit<Model extends string, Name extends string> extends Fit<Name> {
  readonly model: Model;
  /** What intervals need later. Its form is not public. */
  readonly state: unknown;
}

/** A normal distribution fitted by `fitNormal`. */
export type NormalFit = FamilyFit<'normal', 'mean' | 'sd'>;
/** A log-normal distribution fitted by `fitLogNormal`. */
export type LogNormalFit = FamilyFit<'log-normal', 'meanLog' | 'sdLog'>;
/** A Student t distribution fitted by `fitStudentT`. */
export type StudentTFit = FamilyFit<'t', 'location' | 'scale' | 'df'>;
/** A fit from `fitNormal`, `fitLogNormal` or `fitStudentT`. */
export type DistributionFit = NormalFit | LogNormalFit | StudentTFit;

/** Options of `fitDistribution`. */
export interface FitDistributionOptions extends FitOptions<string>, LimitOptions {
  /** The id of one of `distributionFamilies`, or a family of your own. */
  readonly family: string | Family;
  /** `'maximum-likelihood'` by default. L-moments take no limits, and have bootstrap intervals. */
  readonly method?: 'maximum-likelihood' | 'l-moments';
}

/**
 * Fits a family to values that may be cut off by deductibles and limits; R's `fitdistrplus::fitdist`. The
 * estimates are those of the whole distribution, before the cuts.
 *
 * @example fitDistribution(claims, { family: 'burr', truncatedBelow: 2, censoredAbove: limits }).params
 */
export function fitDistribution(data: Data, options: FitDistributionOptions): FittedFamily {
  checkOptions(options, ['family', 'method', 'fixed', 'truncatedBelow', 'censoredAbove', 'missing']);
  const family = chooseFamily(options.family, distributionFamilies);
  return fitFamily(family, sampleOf(family, limitedValues(data, options)), options, distributionFamilies);
}

function fitPlainly(family: Family, data: Data, options: FitOptions<string>): Fit {
  checkOptions(options, ['fixed', 'missing']);
  return fitDistribution(data, { ...options, family });
}

/**
 * The normal distribution by maximum likelihood, so `sd` divides by n; R's `MASS::fitdistr(x, "normal")`.
 *
 * @example fitNormal([1.2, 0.4, -0.3, 2.1]).params // { mean: 0.85, sd: 0.896 }
 */
export function fitNormal(data: Data, options: FitOptions<'mean' | 'sd'> = {}): NormalFit {
  return fitPlainly(normalFamily, data, options) as NormalFit;
}

/**
 * The lognormal distribution by maximum likelihood; R's `MASS::fitdistr(x, "lognormal")`. `logLik` is that of
 * the values, not of their logarithms, so it compares with other fits.
 *
 * @example fitLogNormal([1.2, 0.4, 3.3, 2.1]).params.meanLog // 0.300
 */
export function fitLogNormal(data: Data, options: FitOptions<'meanLog' | 'sdLog'> = {}): LogNormalFit {
  return fitPlainly(logNormalFamily, data, options) as LogNormalFit;
}

/**
 * Student's t with location, scale and degrees of freedom, by maximum likelihood; R's
 * `MASS::fitdistr(x, "t")`. For tails no heavier than a normal's, `df` stops at 10,000, with a finding.
 *
 * @example fitStudentT(losses, { fixed: { df: 4 } })
 */
export function fitStudentT(data: Data, options: FitOptions<'location' | 'scale' | 'df'> = {}): StudentTFit {
  return fitPlainly(studentTFamily, data, options) as StudentTFit;
}

/** Whether `fit` is from `fitDistribution`. A fit to extremes has a `tail`. */
export function isDistributionFit(fit: Fit): boolean {
  if (typeof fit?.params !== 'object' || 'tail' in fit) return false;
  return 'censored' in fit || distributionFamilies.some(({ id }) => id === fit.model);
}

export function checkDistributionFit(fit: Fit): Fit {
  if (isDistributionFit(fit)) return fit;
  const rule = 'that of a fit from fitDistribution, fitNormal, fitLogNormal or fitStudentT';
  throw invalidArgument('fit.model', fit?.model, rule, 'For a fit to extremes, use the function of @ra/evt.');
}

/**
 * The distribution that a fit found: the whole of it, whatever limits the data had.
 *
 * @example fittedDistribution(fitStudentT(losses)).quantile(0.99)
 */
export function fittedDistribution(fit: FittedFamily | DistributionFit): Distribution {
  checkConverged(checkDistributionFit(fit));
  return familyOf(fit, distributionFamilies).distribution(fit.params);
}
