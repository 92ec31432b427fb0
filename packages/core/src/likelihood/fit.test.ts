import { describe, expect, test } from 'vitest';
import { expectClose, expectError } from '../../../../tooling/testing/index.ts';
import { checkConverged, fitModel } from './fit.ts';
import { minimize } from './minimize.ts';

const x = [0.3, -1.2, 2.5, 0.9, 1.4, -0.2, 0.8, 3.1];
const n = x.length;
const mean = x.reduce((a, b) => a + b) / n;
const spread = (centre) => Math.sqrt(x.reduce((sum, v) => sum + (v - centre) ** 2, 0) / n);

/** A normal likelihood for the data 100 + 10 x. */
function normalModel(derivatives, bounds = {}) {
  return {
    id: 'normal',
    n,
    derivatives,
    logJacobian: -n * Math.log(10),
    parameters: [
      { name: 'mean', offset: 100, scale: 10, ...bounds },
      { name: 'sd', scale: 10, link: 'log' },
    ],
    starts: () => [[-2, 1]],
    evaluate([m, logSd], gradient, hessian) {
      const sd = Math.exp(logSd);
      const z = x.map((v) => (v - m) / sd);
      const sum = z.reduce((a, b) => a + b);
      const squares = z.reduce((a, b) => a + b * b, 0);
      gradient?.set([-sum / sd, n - squares]);
      if (derivatives === 'information') hessian?.set([n / sd ** 2, 0, 0, 2 * n]);
      else hessian?.set([n / sd ** 2, (2 * sum) / sd, (2 * sum) / sd, 2 * squares]);
      return n * logSd + squares / 2 + (n / 2) * Math.log(2 * Math.PI);
    },
  };
}

describe.each(['none', 'gradient', 'information', 'hessian'])('with derivatives: %s', (derivatives) => {
  test('matches the closed-form normal fit', () => {
    const { fit } = fitModel(normalModel(derivatives));
    const sd = 10 * spread(mean);
    expectClose(fit.params.mean, 100 + 10 * mean, 1e-6);
    expectClose(fit.params.sd, sd, 1e-5);
    expectClose(fit.standardErrors.mean, sd / Math.sqrt(n), 1e-4);
    expectClose(fit.standardErrors.sd, sd / Math.sqrt(2 * n), 1e-4);
    expectClose(fit.logLik, -n * (Math.log(sd * Math.sqrt(2 * Math.PI)) + 0.5), 1e-10);
    expectClose(fit.bic - fit.aic, 2 * Math.log(n) - 4, 1e-10);
    expect(fit.findings).toEqual([]);
  });

  test('holds a fixed parameter', () => {
    const { fit } = fitModel(normalModel(derivatives), { fixed: { mean: 100 } });
    expectClose(fit.params.sd, 10 * spread(0), 1e-5);
    expect(fit).toMatchObject({ fixed: ['mean'], freeParameters: 1, standardErrors: { mean: 0 } });
  });

  test('stops on a bound, and says so', () => {
    const { fit } = fitModel(normalModel(derivatives, { upper: 0.5 }));
    expect(fit).toMatchObject({ converged: true, params: { mean: 105 }, standardErrors: { mean: NaN } });
    expectClose(fit.params.sd, 10 * spread(0.5), 1e-5);
    expect(fit.findings.map((finding) => finding.code)).toEqual(['boundary-estimate']);
  });
});

test('carries the covariance through a reporting map', () => {
  const report = (values) => void (values[0] += 2 * values[1]);
  const { fit } = fitModel({ ...normalModel('hessian'), report });
  expectClose(fit.standardErrors.mean, 10 * spread(mean) * Math.sqrt(3 / n), 1e-5);
});

test('a likelihood without a maximum gives no figures', () => {
  const { fit } = fitModel({
    ...normalModel('none'),
    evaluate: ([a, b]) => a * a - Math.log(1 + b * b) * 50 - b,
  });
  expect(fit).toMatchObject({ converged: false, logLik: NaN, params: { mean: NaN, sd: NaN } });
  expectError(() => checkConverged(fit), 'not-converged', /No maximum/);
});

test('refuses an unknown or impossible fixed parameter', () => {
  expectError(() => fitModel(normalModel('none'), { fixed: { mu: 1 } }), 'invalid-argument', /mu/);
  expectError(() => fitModel(normalModel('none'), { fixed: { sd: -1 } }), 'invalid-argument', /fixed\.sd/);
});

test("minimize follows Rosenbrock's valley in six dimensions", () => {
  const evaluate = (t) =>
    t.slice(1).reduce((sum, v, i) => sum + 100 * (v - t[i] ** 2) ** 2 + (1 - t[i]) ** 2, 0);
  const { theta, converged } = minimize({ derivatives: 'none', evaluate }, [0, 0.5, -1, 0, 2, 0]);
  expect(converged).toBe(true);
  for (const value of theta) expectClose(value, 1, 1e-4);
});
