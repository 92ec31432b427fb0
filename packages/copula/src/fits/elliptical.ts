import type { Finding } from '@ra/core';
import { minimizeScalar } from '@ra/core/internal/numerics';
import type { Matrix } from '@ra/multivariate';
import { buildSymmetric, cholesky, total } from '@ra/multivariate/internal';
import { checkDegrees } from '../elliptical/correlation.ts';
import { gaussCopula, tCopula } from '../elliptical/gauss-and-t.ts';
import { EllipticalLikelihood } from '../elliptical/likelihood.ts';
import { mixedRho } from '../elliptical/rank-correlations.ts';
import { searchCorrelation, type CorrelationEstimate } from './correlation-search.ts';
import {
  likelihoodErrors,
  profileErrors,
  twoStepErrors,
  type EllipticalErrors,
  type EllipticalOptimum,
} from './elliptical-errors.ts';
import type { FitRequest, FittableFamily } from './family.ts';
import { fromNormalRho, fromTau, inverseOf, invertRanks } from './inversion.ts';
import { rankMatrix } from './rank-matrix.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

/** The range that is searched. At its top, a t copula is a Gauss copula for all practical purposes. */
export const DEGREES: { readonly least: number; readonly most: number } = { least: 0.5, most: 1000 };
/** The whole sandwich costs n d⁴. */
const MOST_FOR_SANDWICH = 15;

/** Maximises over log df, and takes an end of the range where the likelihood is still rising there. */
function searchDegrees(logLikAt: (df: number) => number, least = DEGREES.least, most = DEGREES.most): number {
  const start = Math.log(most / least > 10 ? 6 : Math.sqrt(least * most));
  const cost = (logDf: number): number => -logLikAt(Math.exp(logDf));
  const { x } = minimizeScalar(cost, Math.log(least), Math.log(most), {
    start,
    tolerance: 2e-4,
  });
  return x > Math.log(most) - 2e-3 ? most : x < Math.log(least) + 2e-3 ? least : Math.exp(x);
}

function logLikWith(likelihood: EllipticalLikelihood, correlation: Matrix): (df: number) => number {
  const factor = cholesky(correlation, 'The correlation matrix');
  return (df) => total(likelihood.setDegrees(df).logDensities(factor));
}

interface Found extends EllipticalOptimum {
  readonly converged: boolean;
  readonly findings: Finding[];
  errors(optimum: EllipticalOptimum): EllipticalErrors;
}

const varies = (held: number | undefined, df: number): boolean =>
  held === undefined && df > DEGREES.least && df < DEGREES.most;

function byInversion(sample: RankSample, method: 'kendall' | 'spearman', held: number | undefined): Found {
  const likelihood = new EllipticalLikelihood(sample.points);
  const ranks = rankMatrix(sample, method);
  let inverted = invertRanks(ranks, () => (method === 'kendall' ? fromTau : fromNormalRho));
  // A t copula's rho depends slightly on its degrees of freedom, so the two steps alternate.
  for (let rounds = method === 'spearman' && held !== Infinity ? 3 : 0; ; rounds--) {
    const { correlation, findings } = inverted;
    const logLikAt = logLikWith(likelihood, correlation);
    const df = held ?? searchDegrees(logLikAt);
    if (rounds === 0) {
      const errors = (optimum: EllipticalOptimum): EllipticalErrors => twoStepErrors(optimum, inverted);
      return {
        sample,
        likelihood,
        correlation,
        df,
        dfVaries: varies(held, df),
        logLik: logLikAt(df),
        converged: true,
        findings,
        errors,
      };
    }
    const solve = inverseOf(mixedRho(df, df));
    inverted = invertRanks(ranks, () => solve);
  }
}

function byLikelihood(sample: RankSample, held: number | undefined, withErrors: boolean): Found {
  const likelihood = new EllipticalLikelihood(sample.points);
  const inverted = invertRanks(rankMatrix(sample, 'kendall'), () => fromTau);
  let latest = inverted.correlation;
  const profile = (df: number, tolerance?: number): CorrelationEstimate => {
    const found = searchCorrelation(likelihood.setDegrees(df), latest, sample.n, tolerance);
    latest = found.converged ? found.correlation : inverted.correlation;
    return found;
  };
  function profileDegrees(): number {
    // Each trial needs a search of its own, so the cheap two-step estimate first narrows the range.
    const guess = searchDegrees(logLikWith(likelihood, inverted.correlation));
    const [least, most] = [Math.max(DEGREES.least, guess / 1.2), Math.min(DEGREES.most, guess * 1.2)];
    const logLikAt = (trial: number): number => profile(trial, 1e-6).logLik;
    const near = searchDegrees(logLikAt, least, most);
    return near > least && near < most ? near : searchDegrees(logLikAt);
  }
  const df = held ?? profileDegrees();
  const found = profile(df);
  const isLarge = sample.dimension > MOST_FOR_SANDWICH;
  const note: Finding = {
    code: 'approximate-errors',
    severity: 'info',
    message: `With more than ${MOST_FOR_SANDWICH} variables, the correlations' standard errors are those of Kendall's estimates, which are slightly larger.`,
  };
  return {
    ...found,
    sample,
    likelihood,
    df,
    dfVaries: varies(held, df),
    findings: isLarge && withErrors ? [note] : [],
    errors: (optimum) =>
      isLarge ? profileErrors(optimum, inverted, (at) => profile(at).correlation) : likelihoodErrors(optimum),
  };
}

function fitElliptical(
  sample: RankSample,
  { method, errors: withErrors }: FitRequest,
  held: number | undefined,
): Estimates {
  const { dimension } = sample;
  const found =
    method === 'maximum-likelihood'
      ? byLikelihood(sample, held, withErrors)
      : byInversion(sample, method, held);
  const { df, converged } = found;
  const findings = [...found.findings];
  const onBound = held === undefined && !found.dfVaries;
  if (!converged) {
    findings.unshift({
      code: 'not-converged',
      severity: 'error',
      message: 'No maximum of the likelihood was found, so there are no estimates.',
      hint: "Leave out variables that nearly follow from the others, or use method: 'kendall'.",
    });
  } else if (onBound) {
    findings.push({
      code: 'boundary-estimate',
      severity: 'warning',
      message: `The estimate of df, ${df}, is at the edge of its range, so it has no standard error.`,
      hint: df === DEGREES.most ? 'The Gauss copula fits as well.' : 'Look for many tied values.',
    });
  }
  const unknown = (size: number): number[][] => buildSymmetric(size, () => NaN);
  const errors =
    converged && withErrors ? found.errors(found) : { correlation: unknown(dimension), leading: unknown(2) };
  const reported = [
    { name: 'rho', value: found.correlation[1][0], slope: 1, index: 0 },
    { name: 'df', value: df, slope: onBound ? NaN : df, index: 1 },
  ].filter(({ name }) => (name === 'rho' ? dimension === 2 : df < Infinity));
  const covariance = reported.map((a) =>
    reported.map((b) => a.slope * errors.leading[a.index][b.index] * b.slope),
  );
  return {
    params: Object.fromEntries(reported.map(({ name, value }) => [name, converged ? value : NaN])),
    standardErrors: Object.fromEntries(reported.map(({ name }, k) => [name, Math.sqrt(covariance[k][k])])),
    covariance,
    correlation: converged ? found.correlation.map((row) => [...row]) : unknown(dimension),
    correlationStandardErrors: errors.correlation,
    fixed: held === undefined || held === Infinity ? [] : ['df'],
    freeParameters: (dimension * (dimension - 1)) / 2 + Number(held === undefined),
    logLik: converged ? found.logLik : NaN,
    converged,
    findings,
  };
}

export const gaussFamily: FittableFamily = {
  title: 'Gauss',
  hasCorrelation: true,
  symmetric: true,
  usual: true,
  methods: ['maximum-likelihood', 'kendall', 'spearman'],
  searched: () => [],
  holdable: () => [],
  fit: (sample, request) => fitElliptical(sample, request, Infinity),
  create: ({ correlation = [] }) => gaussCopula({ correlation }),
};

export const tFamily: FittableFamily = {
  title: 't',
  hasCorrelation: true,
  symmetric: true,
  usual: true,
  methods: ['maximum-likelihood', 'kendall', 'spearman'],
  searched: () => [{ name: 'df', lower: DEGREES.least, upper: DEGREES.most }],
  holdable: () => ['df'],
  fit(sample, request) {
    const held = request.fixed?.df;
    return fitElliptical(sample, request, held === undefined ? held : checkDegrees('fixed.df', held));
  },
  create: ({ correlation = [], params }) => tCopula({ correlation, df: params.df }),
};
