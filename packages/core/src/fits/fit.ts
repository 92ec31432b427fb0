import type { Distribution } from '../distributions/distribution.ts';
import { logNormal } from '../distributions/log-normal.ts';
import { normal } from '../distributions/normal.ts';
import { studentT } from '../distributions/student-t.ts';
import { checkConverged, describeOptimum } from '../likelihood/fit.ts';
import { maximizeLikelihood, type Optimum } from '../likelihood/maximize.ts';
import { heldValues } from '../likelihood/model.ts';
import { sampleMoments } from '../numerics/moments.ts';
import { orderStatistic } from '../numerics/order.ts';
import { checkChoice, checkOptions, invalidArgument } from '../problems/checks.ts';
import type { Finding } from '../problems/finding.ts';
import { formatNumber } from '../report/format.ts';
import type { Fit } from '../results.ts';
import { checkEnough, checkVaries, observedValues } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';
import { locationScaleModel, type StandardSample } from './models.ts';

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

export interface FitState {
  readonly sample: StandardSample;
  readonly optimum: Optimum;
}

export const FAMILIES: readonly string[] = ['normal', 'log-normal', 't'];

function checkedValues(data: Data, options: FitOptions<string>, fewest: number, what: string): Float64Array {
  checkOptions(options, ['fixed', 'missing']);
  const values = observedValues(data, options.missing);
  checkEnough(values, fewest, what);
  checkVaries(values, what);
  return values;
}

/** A t with fewer degrees of freedom is a spike on a heap of nearly equal values, and its VaR is absurd. */
const LEAST_DF = 0.5;

function fitFamily(
  family: StandardSample['family'],
  values: Float64Array,
  { fixed }: FitOptions<string>,
  { mean: center, sd: spread }: { mean: number; sd: number } = sampleMoments(values),
): Fit & { state: FitState } {
  const x = new Float64Array(values.length);
  for (let i = 0; i < x.length; i++) x[i] = (values[i] - center) / spread;
  const sample = { family, x, center, spread };
  const model = locationScaleModel(sample);
  const found = maximizeLikelihood(model, heldValues(model, fixed));
  const isSpike = found.free.includes(2) && found.theta[2] < Math.log(LEAST_DF);
  const optimum = isSpike ? { ...found, converged: false } : found;
  return { ...describeOptimum(model, optimum, fixed), state: { sample, optimum } };
}

/**
 * The normal distribution by maximum likelihood, so `sd` divides by n; R's `MASS::fitdistr(x, "normal")`.
 *
 * @example fitNormal([1.2, 0.4, -0.3, 2.1]).params // { mean: 0.85, sd: 0.896 }
 */
export function fitNormal(data: Data, options: FitOptions<'mean' | 'sd'> = {}): NormalFit {
  return fitFamily('normal', checkedValues(data, options, 3, 'A normal fit'), options) as NormalFit;
}

/**
 * The lognormal distribution by maximum likelihood; R's `MASS::fitdistr(x, "lognormal")`. `logLik` is that of
 * the values, not of their logarithms, so it compares with other fits.
 *
 * @example fitLogNormal([1.2, 0.4, 3.3, 2.1]).params.meanLog // 0.300
 */
export function fitLogNormal(data: Data, options: FitOptions<'meanLog' | 'sdLog'> = {}): LogNormalFit {
  const values = checkedValues(data, options, 3, 'A lognormal fit');
  const bad = values.find((value) => value <= 0);
  if (bad !== undefined) throw invalidArgument('Every value of a lognormal fit', bad, 'above 0');
  return fitFamily('log-normal', values.map(Math.log), options) as LogNormalFit;
}

/**
 * Student's t with location, scale and degrees of freedom, by maximum likelihood; R's
 * `MASS::fitdistr(x, "t")`. For tails no heavier than a normal's, `df` stops at 10,000, with a finding.
 *
 * @example fitStudentT(losses, { fixed: { df: 4 } })
 */
export function fitStudentT(data: Data, options: FitOptions<'location' | 'scale' | 'df'> = {}): StudentTFit {
  const values = checkedValues(data, options, 5, 'A Student t fit');
  // Quartiles, since one outlier can make the standard deviation any size. A thousand values fix them well enough.
  const stride = Math.ceil(values.length / 1000);
  const some = stride > 1 ? values.filter((_, i) => i % stride === 0) : values;
  const [low, mean, high] = [0.25, 0.5, 0.75].map((p) => orderStatistic(some, Math.floor(p * some.length)));
  const sd = (high - low) / 1.45 || sampleMoments(values).sd;
  const fit = fitFamily('t', values, options, { mean, sd }) as StudentTFit;
  if (!(fit.params.df <= 2)) return fit;
  const heavy: Finding = {
    code: 'very-heavy-tail',
    severity: 'warning',
    message: `With ${formatNumber(fit.params.df)} degrees of freedom, the fitted distribution has no ${fit.params.df <= 1 ? 'mean' : 'variance'}.`,
    hint: 'Check the largest values for errors. Expected shortfall is then infinite or very uncertain.',
  };
  return { ...fit, findings: [...fit.findings, heavy] };
}

/**
 * The distribution that a normal, lognormal or t fit found.
 *
 * @example fittedDistribution(fitStudentT(losses)).quantile(0.99)
 */
export function fittedDistribution(fit: DistributionFit): Distribution {
  checkChoice('fit.model', fit?.model, FAMILIES);
  checkConverged(fit);
  if (fit.model === 't') return studentT(fit.params);
  return fit.model === 'normal' ? normal(fit.params) : logNormal(fit.params);
}
