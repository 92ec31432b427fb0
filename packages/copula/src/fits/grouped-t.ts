import { invalidArgument } from '@ra/core/internal/checks';
import type { Matrix } from '@ra/multivariate';
import { groupedKernel, groupedTCopula } from '../elliptical/grouped-t.ts';
import { mixedTau } from '../elliptical/rank-correlations.ts';
import { inversionErrors } from './elliptical-errors.ts';
import { DEGREES, tFamily } from './elliptical.ts';
import { fromTau, inverseOf, invertRanks, type InvertedMatrix } from './inversion.ts';
import type { FitRequest, FittableFamily } from './family.ts';
import { maximizePseudoLikelihood } from './pseudo-likelihood.ts';
import { rankMatrix } from './rank-matrix.ts';
import type { Estimates } from './results.ts';
import type { RankSample } from './sample.ts';

const namesOf = ({ groups = [] }: FitRequest): string[] => [...new Set(groups.map((group) => `df:${group}`))];

/** Correlations from Kendall's tau, then the groups' degrees of freedom by likelihood, and both once more. */
function fitGrouped(sample: RankSample, request: FitRequest): Estimates {
  const { dimension } = sample;
  if (request.groups?.length !== dimension) {
    throw invalidArgument(
      'groups',
      request.groups,
      `an array with the group of each of the ${dimension} variables`,
    );
  }
  const groups = request.groups.map(String);
  const names = namesOf(request);
  const places = groups.map((group) => names.indexOf(`df:${group}`));
  const parameters = names.map((name) => ({
    name,
    link: 'log' as const,
    lower: Math.log(DEGREES.least),
    upper: Math.log(DEGREES.most),
    capped: true,
  }));
  const fitDegrees = (
    { correlation }: InvertedMatrix,
    start: readonly number[],
    errors: boolean,
  ): Estimates =>
    maximizePseudoLikelihood(
      sample,
      {
        parameters,
        starts: () => [start.map(Math.log)],
        kernelAt: (values) =>
          groupedKernel(
            correlation,
            places.map((place) => values[place]),
          ),
        tolerance: errors ? 1e-5 : 1e-2,
      },
      { ...request, errors },
    );

  const ranks = rankMatrix(sample, 'kendall');
  const common = tFamily.fit(sample, { method: 'kendall', errors: false }).params.df;
  const rough = fitDegrees(
    invertRanks(ranks, () => fromTau),
    names.map(() => Math.min(common, 30)),
    false,
  );
  const dfs = names.map((name) => (rough.converged ? rough.params[name] : common));
  // Between groups, tau is a little below its value in a t copula.
  const solvers = dfs.map((a) => dfs.map((b) => (a === b ? fromTau : inverseOf(mixedTau(a, b)))));
  const inverted = invertRanks(ranks, (i, j) => solvers[places[i]][places[j]]);
  const fit = fitDegrees(inverted, dfs, request.errors);
  const known = (matrix: Matrix): number[][] =>
    matrix.map((row) => row.map((value) => (fit.converged ? value : NaN)));
  return {
    ...fit,
    groups,
    correlation: known(inverted.correlation),
    correlationStandardErrors: known(inversionErrors(inverted)),
    freeParameters: fit.freeParameters + (dimension * (dimension - 1)) / 2,
    findings: [...fit.findings, ...inverted.findings],
  };
}

export const groupedTFamily: FittableFamily = {
  title: 'grouped t',
  hasCorrelation: true,
  grouped: true,
  methods: ['kendall'],
  holdable: namesOf,
  fit: fitGrouped,
  create: ({ correlation = [], params, groups = [] }) =>
    groupedTCopula({ correlation, df: groups.map((group) => params[`df:${group}`]) }),
};
