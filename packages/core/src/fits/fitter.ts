import type { Family, FamilyMethod } from '../families/family.ts';
import { checkConverged, describeOptimum } from '../likelihood/fit.ts';
import { heldValues, reportedValues } from '../likelihood/model.ts';
import type { Solved } from '../likelihood/profile.ts';
import { checkChoice, invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Finding } from '../problems/finding.ts';
import { formatPercent } from '../report/format.ts';
import type { Fit } from '../results.ts';
import { familyOf, tokenFor } from './choose-family.ts';
import {
  inferenceOf,
  methodsOf,
  solveFamily,
  withSimulatedCovariance,
  workingDistribution,
  type Fitted,
} from './estimate.ts';
import { familyModel } from './likelihood.ts';
import { fitName, isCensored, type FamilySample } from './sample.ts';

/** A family fitted by `fitDistribution`. Its `model` is the family's id. */
export interface FittedFamily extends Fit {
  /** By any method, `logLik` is the plain log-likelihood at the estimates. */
  readonly method: FamilyMethod;
  /** How many of the `n` values were censored, and how many had a point of truncation. */
  readonly censored: number;
  readonly truncated: number;
  /** What intervals and diagnostics need later. Its form is not public. */
  readonly state: unknown;
}

/** What a fit keeps: all that is plain data. */
export interface FamilyState extends Omit<Fitted, 'family'> {
  readonly token?: object;
}

const warning = (code: string, message: string, hint: string): Finding => ({
  code,
  severity: 'warning',
  message,
  hint,
});

/** A finding if L-moments have given a distribution that rules out one of the values. */
export function supportFindings({ logLik }: Fit): Finding[] {
  const message = 'An observation lies beyond the end of the fitted distribution.';
  return logLik === -Infinity
    ? [warning('outside-support', message, 'Fit by maximum likelihood, which cannot do that.')]
    : [];
}

function tailFindings({ family, method }: Fitted, { params }: Fit): Finding[] {
  const own = family.findings?.(params, method) ?? [];
  if (own.length > 0 || !((family.tailShape?.(params) ?? 0) >= 1)) return own;
  const message = 'The fitted tail is so heavy that it has no mean, so expected shortfall is infinite.';
  return [warning('very-heavy-tail', message, 'Check the most extreme values for errors.')];
}

function truncationFindings(fitted: Fitted): Finding[] {
  const least = fitted.sample.truncatedBelow?.reduce((a, b) => Math.min(a, b));
  const hidden = least === undefined ? 0 : workingDistribution(fitted).cdf(least);
  if (hidden < 0.5) return [];
  const share = hidden > 0.999 ? 'nearly all' : formatPercent(hidden, 3);
  return [
    warning(
      'mostly-truncated',
      `The fit puts ${share} of the values below the point of truncation, where none was seen.`,
      'Figures for the whole distribution rest on the choice of family. Those for values above that point do not.',
    ),
  ];
}

/** Why what the search found is no estimate, if the family or the method knows a reason. */
function causeOfFailure(
  { family, method, sample }: Fitted,
  { model, optimum }: Solved,
): Partial<Finding> | undefined {
  if (method === 'l-moments') {
    const message = `No ${family.name ?? family.title} distribution has the L-moments of this data, so there are no estimates.`;
    return optimum.converged ? undefined : { message, hint: 'Use another family.' };
  }
  const values = reportedValues(model, optimum.theta);
  const hint = optimum.free.map((i) => family.parameters[i].degenerate?.(values[i])).find(Boolean);
  if (hint) return { hint };
  if (optimum.converged || !sample.truncatedBelow) return undefined;
  return {
    hint: 'Above the point of truncation, the tail may be too heavy for this family. Try a heavier one.',
  };
}

/** The one fitter. A fit of a family that is not among `known` cannot be used after it has been copied. */
export function fitFamily(
  family: Family,
  sample: FamilySample,
  {
    fixed,
    method = 'maximum-likelihood',
  }: { fixed?: Readonly<Partial<Record<string, number>>>; method?: FamilyMethod },
  known: readonly Family[],
): FittedFamily {
  const methods = methodsOf(family);
  checkChoice('method', method, ['maximum-likelihood', 'l-moments', 'penalized']);
  if (!methods.includes(method))
    throw invalidArgument('method', method, `'${methods.join("' or '")}' for a ${fitName(family)}`);
  if (method === 'l-moments' && (sample.truncatedBelow || sample.censoredAbove))
    throw invalidArgument('method', method, "'maximum-likelihood' for censored or truncated values");

  const held = fixed
    ? heldValues(familyModel(family, sample, method), fixed)
    : family.parameters.map(() => NaN);
  let solved = solveFamily({ family, method, sample }, held);
  const fitted = { family, method, sample, optimum: solved.optimum };
  if (method === 'l-moments') solved = withSimulatedCovariance(inferenceOf(fitted));
  const cause = causeOfFailure(fitted, solved);
  const optimum = cause ? { ...solved.optimum, converged: false } : solved.optimum;
  const unpenalized = method === 'penalized' && familyModel(family, sample, 'maximum-likelihood');
  const value = unpenalized ? unpenalized.evaluate(optimum.theta, null, null) : optimum.value;
  const fit = describeOptimum(solved.model, { ...optimum, value }, fixed);

  const findings = fit.converged
    ? [...fit.findings, ...tailFindings(fitted, fit), ...supportFindings(fit), ...truncationFindings(fitted)]
    : fit.findings.map((finding) => ({ ...finding, ...cause }));
  const state: FamilyState = {
    method,
    sample,
    optimum,
    token: known.includes(family) ? undefined : tokenFor(family),
  };
  const censored = sample.censoredAbove?.filter((_, i) => isCensored(sample, i)).length ?? 0;
  const truncated =
    sample.truncatedBelow?.filter((least) => least > (family.positive ? 0 : -Infinity)).length ?? 0;
  return { ...fit, findings, method, censored, truncated, state };
}

/** The error for a fit whose typed arrays did not survive a copy. */
export function lostData(): RaError {
  return new RaError(
    'invalid-argument',
    'This fit has lost its data, as it does in JSON. Copy fits with structuredClone.',
  );
}

/** A result of `fitFamily` that converged, with its family again. */
export function fittedOf(fit: Fit & { readonly state?: unknown }, known: readonly Family[]): Fitted {
  checkConverged(fit);
  const state = fit.state as FamilyState | undefined;
  if (!state || !ArrayBuffer.isView(state.sample.values)) throw lostData();
  return { ...state, family: familyOf(fit, known) };
}
