import { createRng, RaError, type Finding, type Fit, type Tail } from '@ra/core';
import { checkChoice, invalidArgument } from '@ra/core/internal/checks';
import { checkConverged, describeOptimum, heldValues, type Solved } from '@ra/core/internal/likelihood';
import { formatNumber } from '@ra/core/plugin';
import { likelihoodOf } from '../model/likelihood.ts';
import { refit, solveByLMoments, type FitMethod } from '../model/resample.ts';
import type { FitState, Rate, Sample } from '../model/sample.ts';
import { solve } from '../model/solve.ts';
import { tieFindings } from './ties.ts';
import type { ExtremeFit, ExtremeFitOptions } from './types.ts';

export function signOf(tail: Tail = 'upper'): 1 | -1 {
  return checkChoice('tail', tail, ['upper', 'lower']) === 'upper' ? 1 : -1;
}

/** The state of a fit that converged. */
export function stateOf(fit: ExtremeFit): FitState {
  if (!['gev', 'gpd', 'point-process', 'r-largest'].includes(fit?.model) || !fit.state) {
    throw invalidArgument('fit', fit, 'a result of fitGev, fitGpd, fitPointProcess or fitRLargest');
  }
  checkConverged(fit);
  const state = fit.state as FitState;
  if (ArrayBuffer.isView(state.sample.x)) return state;
  throw new RaError(
    'invalid-argument',
    'This fit has lost its data, as it does in JSON. Copy fits with structuredClone.',
  );
}

/** L-moment estimates have no Hessian, so their covariance is that of refits to simulated samples. */
function withSimulatedCovariance(sample: Sample, held: readonly number[]): Solved {
  if (sample.terms || held.slice(0, -1).some((value) => !Number.isNaN(value))) {
    throw invalidArgument(
      'method',
      'l-moments',
      "'maximum-likelihood' with covariates or a fixed location or scale",
    );
  }
  const solved = solveByLMoments(sample, held);
  const { optimum } = solved;
  if (!optimum.converged) return solved;
  const rng = createRng(1);
  const draws = Array.from(
    { length: sample.observed > 2000 ? 100 : 500 },
    () => refit({ sample, optimum }, 'l-moments', rng).optimum,
  )
    .filter((draw) => draw.converged)
    .map((draw) => draw.theta);
  const means = optimum.theta.map((_, i) => draws.reduce((sum, theta) => sum + theta[i], 0) / draws.length);
  for (const theta of draws) {
    for (const i of optimum.free) {
      for (const j of optimum.free) {
        optimum.covariance[i * theta.length + j] +=
          ((theta[i] - means[i]) * (theta[j] - means[j])) / (draws.length - 1);
      }
    }
  }
  return solved;
}

function doubts(fit: Fit, sample: Sample, method: FitMethod): Finding[] {
  const findings: Finding[] = [];
  const warn = (code: string, message: string, hint: string): number =>
    findings.push({ code, severity: 'warning', message, hint });
  const { family, observed, firstFloor } = sample;
  const shape = sample.terms?.shape.length ? NaN : fit.params.shape;
  if ((family === 'gpd' || family === 'point-process') && observed < 30) {
    warn(
      'few-exceedances',
      `Only ${observed} peaks were fitted, so the shape of the tail is poorly known.`,
      'Use a less extreme threshold, or a longer record.',
    );
  } else if ((family === 'gev' || family === 'r-largest') && observed - firstFloor < 20) {
    warn(
      'few-maxima',
      `Only ${observed - firstFloor} blocks were fitted, so the shape of the tail is poorly known.`,
      'Peaks over a threshold use more of the record.',
    );
  }
  if (family === 'gev' && method === 'maximum-likelihood' && observed < 25 && !fit.fixed.includes('shape')) {
    warn(
      'low-coverage',
      `With ${observed} blocks, a 95% profile interval can hold the true return level under 92% of the time.`,
      "The calibrated interval (interval: 'calibrated') comes closer to what it claims.",
    );
  }
  if (shape < -0.5 && method === 'maximum-likelihood') {
    warn(
      'irregular-shape',
      `The shape is ${formatNumber(shape, 2)}. Below -0.5, standard errors and likelihood intervals do not hold.`,
      'The data seems to have a hard limit. Check that it is not capped, and prefer the calibrated interval.',
    );
  }
  if (shape >= 1) {
    warn(
      'very-heavy-tail',
      `The shape is ${formatNumber(shape, 2)}. From 1 on the tail has no mean, so expected shortfall is infinite.`,
      'Check the most extreme values for errors.',
    );
  }
  if (fit.logLik === -Infinity) {
    warn(
      'outside-support',
      'An observation lies beyond the end of the fitted distribution.',
      'Fit by maximum likelihood, which cannot do that.',
    );
  }
  return findings;
}

/** The finding of a failed fit, with its likely cause where one is known. */
function withCause(finding: Finding, { terms }: Sample, [tie]: readonly Finding[]): Finding {
  if (finding.code !== 'not-converged') return finding;
  if (tie) return { ...finding, hint: `${tie.message} ${tie.hint}` };
  if (!terms?.shape.length) return finding;
  return {
    ...finding,
    hint: 'A shape that varies often runs to -1 at one end of its covariate. Keep the shape constant.',
  };
}

/** Fits a sample, and gives what the fits of all families have. */
export function fitSample(
  sample: Sample,
  { fixed, method = 'maximum-likelihood' }: ExtremeFitOptions & { readonly method?: FitMethod },
  rate?: Rate,
): Fit & Pick<ExtremeFit, 'method' | 'tail' | 'state'> {
  checkChoice('method', method, ['maximum-likelihood', 'l-moments']);
  const plain = sample.family === 'gpd' ? [NaN, NaN] : [NaN, NaN, NaN];
  const held = fixed || sample.terms ? heldValues(likelihoodOf(sample), fixed) : plain;
  if (sample.observed < held.length + 2) {
    throw new RaError(
      'too-few-observations',
      `A model with ${held.length} parameters needs at least ${held.length + 2} values, but has ${sample.observed}.`,
    );
  }
  const { model, optimum } =
    method === 'l-moments' ? withSimulatedCovariance(sample, held) : solve(sample, held);
  const fit = describeOptimum(model, optimum, fixed);
  const state: FitState = { sample, optimum, rate };
  const ties = tieFindings(sample);
  const findings = [
    ...fit.findings.map((finding) => withCause(finding, sample, ties)),
    ...ties,
    ...doubts(fit, sample, method),
  ];
  return Object.assign(fit, { findings, method, tail: sample.sign > 0 ? 'upper' : 'lower', state } as const);
}
