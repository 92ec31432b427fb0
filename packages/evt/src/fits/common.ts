// A fit takes one of two routes. The GEV's own models have a kernel, with covariates; any declared family, and the
// GPD under limits, goes through core's fitter.
import { RaError, type Family, type Fit, type Tail } from '@ra/core';
import { checkChoice, invalidArgument } from '@ra/core/internal/checks';
import {
  checkConverged,
  describeOptimum,
  fitFamily,
  fittedOf,
  heldValues,
  lostData,
  supportFindings,
  withSimulatedCovariance,
  type FamilyState,
} from '@ra/core/internal/likelihood';
import { shapeFindings } from '../families/findings.ts';
import { gpdFamily } from '../families/gpd.ts';
import { maximaFamilies } from '../families/list.ts';
import { likelihoodOf } from '../model/likelihood.ts';
import { inferenceOf, solveKernel, type FitMethod } from '../model/resample.ts';
import type { DeclaredState, FitState, KernelState, Rate, Sample } from '../model/sample.ts';
import { sizeFindings, withCause } from './findings.ts';
import { gapFindings, heapFindings } from './ties.ts';
import type { ExtremeFit, ExtremeFitOptions, MaximaFit, MaximaMethod } from './types.ts';

const knownFamilies = (): Family[] => [...maximaFamilies, gpdFamily];

export function signOf(tail: Tail = 'upper'): 1 | -1 {
  return checkChoice('tail', tail, ['upper', 'lower']) === 'upper' ? 1 : -1;
}

/** The state of a fit that converged. */
export function stateOf(fit: ExtremeFit | MaximaFit): FitState {
  const state = fit?.state as FitState | undefined;
  if (!state?.route)
    throw invalidArgument(
      'fit',
      fit,
      'a result of fitGev, fitMaxima, fitGpd, fitPointProcess or fitRLargest',
    );
  if (state.route === 'declared') return { ...state, family: fittedOf(fit, knownFamilies()).family };
  checkConverged(fit);
  if (ArrayBuffer.isView(state.sample.x)) return state;
  throw lostData();
}

/** Fits a sample by the kernel. */
export function fitSample(
  sample: Sample,
  { fixed, method = 'maximum-likelihood' }: ExtremeFitOptions & { readonly method?: FitMethod },
  rate?: Rate,
): Fit & Pick<ExtremeFit, 'method' | 'tail' | 'state'> {
  const { layout, terms, observed, firstFloor } = sample;
  checkChoice('method', method, ['maximum-likelihood', 'l-moments']);
  const plain = layout === 'excesses' ? [NaN, NaN] : [NaN, NaN, NaN];
  const held = fixed || terms ? heldValues(likelihoodOf(sample), fixed) : plain;
  if (observed < held.length + 2) {
    throw new RaError(
      'too-few-observations',
      `A model with ${held.length} parameters needs at least ${held.length + 2} values, but has ${observed}.`,
    );
  }
  if (method === 'l-moments' && terms)
    throw invalidArgument('method', method, "'maximum-likelihood' with covariates");
  const solved = solveKernel(sample, method, held);
  let state: KernelState = { route: 'kernel', method, sample, optimum: solved.optimum, rate };
  if (method === 'l-moments')
    state = { ...state, optimum: withSimulatedCovariance(inferenceOf(state)).optimum };
  const fit = describeOptimum(solved.model, state.optimum, fixed);
  const ties = sample.centers ? [] : [...heapFindings(sample, 'GEV'), ...gapFindings(sample)];
  const shapeVaries = Boolean(terms?.shape.length);
  const profilesShape = method === 'maximum-likelihood' && !fit.fixed.includes('shape');
  const findings = [
    ...fit.findings.map((finding) => withCause(finding, ties, shapeVaries)),
    ...ties,
    ...sizeFindings(layout, layout === 'r-largest' ? observed - firstFloor : observed, profilesShape),
    ...shapeFindings(shapeVaries ? NaN : fit.params.shape, method),
    ...supportFindings(fit),
  ];
  return Object.assign(fit, { findings, method, tail: sample.sign > 0 ? 'upper' : 'lower', state } as const);
}

/** Fits a sample by core's fitter. */
export function fitDeclared(
  family: Family,
  sample: DeclaredState['sample'],
  options: ExtremeFitOptions & { readonly method?: MaximaMethod },
  rate?: Rate,
): MaximaFit {
  const { tail = 'upper' } = options;
  const { layout, values, censoredAbove, spread } = sample;
  const fit = fitFamily(family, sample, options, knownFamilies());
  const sign = signOf(tail);
  const side = sign * sample.sign;
  const x = values.filter((value, i) => value !== censoredAbove?.[i]).map((value) => side * value);
  const points = { layout, x, observed: x.length, sign, center: side * sample.center, spread };
  const ties = heapFindings(points, `${family.name ?? family.title} distribution`);
  const profilesShape =
    fit.method === 'maximum-likelihood' &&
    family.parameters.some(({ name, role }) => role === 'shape' && !fit.fixed.includes(name));
  return {
    ...fit,
    findings: [...fit.findings, ...ties, ...sizeFindings(layout, x.length, profilesShape)],
    tail,
    state: { ...(fit.state as FamilyState), route: 'declared', tail, rate },
  };
}
