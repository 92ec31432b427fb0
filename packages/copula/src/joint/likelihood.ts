import type { Fit } from '@ra/core';
import { toUserValue, type LikelihoodModel, type ParameterSpec } from '@ra/core/internal/likelihood';
import { buildSymmetric, crossProducts, total, tryCholesky } from '@ra/multivariate/internal';
import { kernelOf } from '../contract/define.ts';
import { inside, type Points } from '../contract/kernel.ts';
import { EllipticalLikelihood } from '../elliptical/likelihood.ts';
import type { SearchedParameter } from '../fits/family.ts';
import { familyOf, fittedCopula } from '../fits/fit.ts';
import { logDensitiesOf, surfaceOf } from '../fits/influence.ts';
import type { CopulaFit } from '../fits/results.ts';
import { pointsOf } from '../fits/sample.ts';
import {
  degreesCoordinate,
  marginCoordinates,
  marginOf,
  type MarginFamily,
  type Params,
} from './margin-families.ts';

/** A column, with the fit of its margin alone. */
export interface MarginPart {
  readonly family: MarginFamily;
  readonly values: Float64Array;
  readonly fit: Fit;
}

/** The likelihood of margins and copula together. Every coordinate is 0 at the two-step estimate. */
export interface JointLikelihood extends LikelihoodModel {
  /** Where each margin's coordinates start, and after them the copula's. */
  readonly offsets: readonly number[];
  marginAt(theta: ArrayLike<number>, variable: number): Params;
  copulaAt(theta: ArrayLike<number>): CopulaFit;
  /** Each observation's score in each coordinate. `separately` leaves the copula out of the margins' scores. */
  scores(theta: Float64Array, separately: boolean): Float64Array[];
}

const STEP = 1e-5;

export function levelsOf(
  { family, values }: MarginPart,
  params: Params,
): Record<'u' | 'v' | 'logPdf', Float64Array> {
  const { cdf, survival, logPdf } = marginOf(family, params);
  const u = values.map((x) => inside(cdf(x)));
  const v = values.map((x, i) => inside(u[i] < 0.9 ? 1 - u[i] : survival(x)));
  return { u, v, logPdf: values.map((x) => logPdf(x)) };
}

function copulaCoordinates(
  { params, correlation = [], dimension }: CopulaFit,
  searched: readonly SearchedParameter[],
): ParameterSpec[] {
  const specs: ParameterSpec[] = correlation.flatMap((row, i) =>
    row.slice(0, i).map((rho, j) => ({
      name: dimension === 2 ? 'rho' : `rho:${j}:${i}`,
      offset: rho,
      scale: 1 - rho * rho,
    })),
  );
  const own = searched.map(({ name, lower, upper }) => {
    const offset = params[name];
    return name === 'df'
      ? degreesCoordinate(name, offset)
      : { name, offset, lower: lower - offset, upper: upper - offset };
  });
  return [...specs, ...own];
}

export function jointLikelihood(margins: readonly MarginPart[], first: CopulaFit): JointLikelihood {
  const { n, dimension } = first;
  const searched = familyOf(first.family).searched?.(dimension) ?? [];
  const blocks = [
    ...margins.map(({ fit }, j) => marginCoordinates(fit, j)),
    copulaCoordinates(first, searched),
  ];
  const parameters = blocks.flat();
  const offsets = blocks.map((_, b) => blocks.slice(0, b).flat().length);
  const valueAt = (theta: ArrayLike<number>, k: number): number => toUserValue(parameters[k], theta[k]);

  const marginAt = (theta: ArrayLike<number>, j: number): Params =>
    Object.fromEntries(
      Object.keys(margins[j].fit.params).map((name, k) => [name, valueAt(theta, offsets[j] + k)]),
    );

  function copulaAt(theta: ArrayLike<number>): CopulaFit {
    const values = blocks[dimension].map((_, k) => valueAt(theta, offsets[dimension] + k));
    const params: Record<string, number> = 'rho' in first.params ? { rho: values[0] } : {};
    // Rounding must not carry a parameter past the end of its range.
    searched.forEach(({ name, lower, upper }, k) => {
      params[name] = Math.max(lower, Math.min(upper, values[values.length - searched.length + k]));
    });
    const correlation =
      first.correlation && buildSymmetric(dimension, (i, j) => (i === j ? 1 : values[(i * (i - 1)) / 2 + j]));
    return { ...first, params, correlation };
  }

  /** The copula's log-densities at fixed points. A change of correlation reuses their t quantiles. */
  function densitiesAt(points: Points): (theta: Float64Array) => Float64Array {
    const shared = first.correlation && new EllipticalLikelihood(points);
    return (theta) => {
      const fit = copulaAt(theta);
      if (!shared) return logDensitiesOf(kernelOf(fittedCopula(fit)), points);
      const factor = tryCholesky(fit.correlation ?? []);
      return factor
        ? shared.setDegrees(fit.params.df ?? Infinity).logDensities(factor)
        : new Float64Array(n).fill(-Infinity);
    };
  }

  function pointsAt(theta: Float64Array): { points: Points; logMargins: number } {
    const levels = margins.map((margin, j) => levelsOf(margin, marginAt(theta, j)));
    const points = pointsOf(
      levels.map(({ u }) => u),
      levels.map(({ v }) => v),
    );
    return { points, logMargins: total(levels.map(({ logPdf }) => total(logPdf))) };
  }

  function scores(theta: Float64Array, separately: boolean): Float64Array[] {
    const { points } = pointsAt(theta);
    const slopes = separately ? undefined : surfaceOf(kernelOf(fittedCopula(copulaAt(theta))), points).slopes;
    const densities = densitiesAt(points);
    return parameters.map(({ lower = -Infinity, upper = Infinity }, k) => {
      const ends = [Math.max(lower, theta[k] - STEP), Math.min(upper, theta[k] + STEP)];
      const width = ends[1] - ends[0];
      const j = offsets.findLastIndex((offset) => offset <= k);
      if (j === dimension) {
        const [below, above] = ends.map((end) => densities(theta.with(k, end)));
        return above.map((value, i) => (value - below[i]) / width);
      }
      const [below, above] = ends.map((end) => levelsOf(margins[j], marginAt(theta.with(k, end), j)));
      return above.logPdf.map((value, i) => {
        const moved = above.u[i] < 0.5 ? above.u[i] - below.u[i] : below.v[i] - above.v[i];
        return (value - below.logPdf[i] + (slopes ? slopes[j][i] * moved : 0)) / width;
      });
    });
  }

  return {
    id: 'joint',
    n,
    parameters,
    logJacobian: 0,
    derivatives: 'information',
    starts: () => [new Float64Array(parameters.length)],
    evaluate(theta, gradient, information) {
      const { points, logMargins } = pointsAt(theta);
      const logLik = logMargins + total(densitiesAt(points)(theta));
      if (!Number.isFinite(logLik)) return Infinity;
      const all = gradient || information ? scores(theta, false) : [];
      gradient?.set(all.map((score) => -total(score)));
      information?.set(crossProducts(all, new Float64Array(all.length), 1).flat());
      return -logLik;
    },
    offsets,
    marginAt,
    copulaAt,
    scores,
  };
}
