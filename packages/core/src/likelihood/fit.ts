import { RaError } from '../problems/error.ts';
import type { Finding } from '../problems/finding.ts';
import { formatNumber } from '../report/format.ts';
import type { Fit } from '../results.ts';
import { maximizeLikelihood, type MaximizeOptions, type Optimum } from './maximize.ts';
import { heldValues, reportedValues, type LikelihoodModel } from './model.ts';

export interface FitModelOptions<Name extends string> extends MaximizeOptions {
  /** Parameters to hold, in the user's units. */
  readonly fixed?: Readonly<Partial<Record<Name, number>>>;
}

/** A covariance in working coordinates, such as a sandwich estimate, as that of the reported parameters. */
export function reportedCovariance(
  model: LikelihoodModel,
  { theta, onBound, free }: Optimum,
  working: ArrayLike<number>,
): number[][] {
  const size = theta.length;
  const slopes = model.parameters.map(({ scale = 1, link }, i) =>
    link ? scale * Math.exp(theta[i]) : scale,
  );
  let entry = (i: number, j: number): number =>
    free.includes(i) && free.includes(j) ? slopes[i] * working[i * size + j] * slopes[j] : 0;
  if (model.report) {
    const columns = slopes.map((_, k) => {
      const [above, below] = [1e-5, -1e-5].map((step) =>
        reportedValues(model, theta.with(k, theta[k] + step)),
      );
      return above.map((value, i) => (value - below[i]) / 2e-5);
    });
    entry = (i, j) => {
      let sum = 0;
      for (const k of free)
        for (const l of free) sum += columns[k][i] * working[k * size + l] * columns[l][j];
      return sum;
    };
  }
  return slopes.map((_, i) =>
    slopes.map((_, j) => (onBound.includes(i) || onBound.includes(j) ? NaN : entry(i, j))),
  );
}

function findingsOf(model: LikelihoodModel, optimum: Optimum, values: readonly number[]): Finding[] {
  if (!optimum.converged) {
    return [
      {
        code: 'not-converged',
        severity: 'error',
        message: 'No maximum of the likelihood was found, so there are no estimates.',
        hint: 'Look for many equal values, or use more data or a simpler model.',
      },
    ];
  }
  const findings = optimum.onBound.map((i): Finding => ({
    code: 'boundary-estimate',
    severity: 'warning',
    message: `The estimate of ${model.parameters[i].name}, ${formatNumber(values[i])}, is at the edge of its range, so it has no standard error.`,
    hint: 'The other standard errors take it as known. A simpler model may suit the data.',
  }));
  if (Number.isNaN(optimum.covariance[0])) {
    findings.push({
      code: 'flat-likelihood',
      severity: 'warning',
      message: 'The data does not tell the parameters apart, so there are no standard errors.',
      hint: 'Use a model with fewer parameters.',
    });
  }
  return findings;
}

/** Fits a model by maximum likelihood, and reports in the user's units. */
export function fitModel<Name extends string>(
  model: LikelihoodModel<Name>,
  options: FitModelOptions<Name> = {},
): { fit: Fit<Name>; optimum: Optimum } {
  const optimum = maximizeLikelihood(model, heldValues(model, options.fixed), options);
  return { fit: describeOptimum(model, optimum, options.fixed), optimum };
}

/** The second half of `fitModel`, for a model that runs its own search. `held` is its `fixed` option. */
export function describeOptimum<Name extends string>(
  model: LikelihoodModel<Name>,
  optimum: Optimum,
  held?: FitModelOptions<Name>['fixed'],
): Fit<Name> {
  const { converged, free } = optimum;
  const values = reportedValues(model, optimum.theta);
  const covariance = reportedCovariance(model, optimum, optimum.covariance);
  const params = {} as Record<Name, number>;
  const standardErrors = {} as Record<Name, number>;
  const fixed: Name[] = [];
  model.parameters.forEach(({ name }, i) => {
    const isFixed = !free.includes(i);
    if (isFixed) fixed.push(name);
    if (!converged) covariance[i].fill(NaN);
    params[name] = !converged ? NaN : isFixed ? (held?.[name] ?? NaN) : values[i];
    standardErrors[name] = Math.sqrt(covariance[i][i]);
  });
  const logLik = converged ? model.logJacobian - optimum.value : NaN;
  return {
    model: model.id,
    params,
    standardErrors,
    covariance,
    fixed,
    freeParameters: free.length,
    logLik,
    aic: 2 * free.length - 2 * logLik,
    bic: Math.log(model.n) * free.length - 2 * logLik,
    n: model.n,
    converged,
    findings: findingsOf(model, optimum, values),
  };
}

/** Throws `not-converged` for a failed fit, which must give no figure. */
export function checkConverged(fit: Pick<Fit, 'converged' | 'model' | 'findings'>): void {
  if (fit.converged) return;
  const cause = fit.findings.find((finding) => finding.severity === 'error');
  const message = `The ${fit.model} fit failed. ${cause?.message ?? ''} ${cause?.hint ?? ''}`;
  throw new RaError('not-converged', message.trim());
}
