import { choleskyInPlace } from '@ra/core/internal/likelihood';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectClose, expectError, readReference } from '../../../../tooling/testing/index.ts';
import { armaAcf, armaPacf, isInvertible, isStationary, psiWeights, simulateArima } from '../index.ts';
import { expectAllClose } from '../testing/index.ts';
import { autocovariances, impulseResponse } from './arma.ts';
import { kalmanFilter } from './kalman.ts';
import { latticeFilter } from './lattice.ts';
import { ArimaLikelihood } from './likelihood.ts';
import { makeInvertible } from './polynomials.ts';
import { poseProblem } from './problem.ts';
import { expandProcess } from './process.ts';
import { readSample } from './sample.ts';

const coefficients = (limit) =>
  fc.array(
    fc.integer({ min: -limit, max: limit }).map((value) => value / 100),
    { maxLength: 2 },
  );
const processes = fc.record({
  ar: coefficients(45),
  ma: coefficients(150),
  seasonal: fc.record({ ar: coefficients(40), ma: coefficients(60), period: fc.constant(4) }),
});

/** The standardised errors from the Cholesky factor of the whole covariance matrix. */
function byMatrix(arma, y) {
  const seen = [...y.keys()].filter((t) => !Number.isNaN(y[t]));
  const covariances = autocovariances(arma, y.length);
  const factor = Float64Array.from(seen.flatMap((s) => seen.map((t) => covariances[Math.abs(s - t)])));
  choleskyInPlace(factor, seen.length);
  const residuals = new Float64Array(y.length);
  let logDeterminant = 0;
  seen.forEach((t, i) => {
    const row = factor.subarray(i * seen.length);
    residuals[t] = seen.slice(0, i).reduce((left, s, j) => left - row[j] * residuals[s], y[t]) / row[i];
    logDeterminant += 2 * Math.log(row[i]);
  });
  return { residuals, logDeterminant };
}

test('both filters agree with the full covariance matrix', () => {
  const y = simulateArima({ ar: [0.5] }, 90);
  const gappy = y.map((value, t) => ([0, 5, 6, 70].includes(t) ? NaN : value));
  const kalman = (arma, values, output) => kalmanFilter(arma, [], values, output);
  fc.assert(
    fc.property(processes, (process) => {
      const { arma } = expandProcess(process);
      for (const [filter, values] of [
        [latticeFilter, y],
        [kalman, y],
        [kalman, gappy],
      ]) {
        const residuals = new Float64Array(y.length);
        const want = byMatrix(arma, values);
        expectClose(filter(arma, values, { residuals }), want.logDeterminant, 1e-9, 1e-9);
        expectClose(Math.hypot(...residuals.map((value, t) => value - want.residuals[t])), 0, 0, 1e-7);
      }
    }),
  );
});

test('the search’s slopes and curvature match central differences', () => {
  const path = simulateArima({ ar: [0.6], ma: [0.3], mean: 2 }, 4000);
  const structure = { differences: 0, seasonalDifferences: 0, period: 1, mean: true, drift: false };
  const model = new ArimaLikelihood(poseProblem(readSample(path, {}, false), structure), {
    ar: 1,
    ma: 1,
    sar: 0,
    sma: 0,
  });
  const theta = Float64Array.of(Math.atanh(0.6), 0.3, 0);
  const [gradient, information] = [new Float64Array(3), new Float64Array(9)];
  const value = model.leastSquaresObjective([0, 1, 2]).evaluate(theta, gradient, information);
  theta.forEach((centre, i) => {
    const [above, below] = [1e-4, -1e-4].map((step) => model.evaluate(theta.with(i, centre + step)));
    expectClose(gradient[i], (above - below) / 2e-4, 1e-5, 1e-3);
    expectClose(information[4 * i], (above + below - 2 * value) / 1e-8, 0.1);
  });
});

test('theoretical correlations and weights match R', () => {
  const { theory } = readReference(new URL('./arima.reference.json', import.meta.url));
  const process = { ar: [0.5, -0.3], ma: [0.4], seasonal: { ar: [0.4], ma: [-0.5], period: 4 } };
  expectAllClose(armaAcf(process, { maxLag: 10 }), theory.acf, 1e-9);
  expectAllClose(armaPacf(process, { maxLag: 10 }), [1, ...theory.pacf], 1e-9);
  expectAllClose(psiWeights(process, { maxLag: 10 }), [1, ...theory.psi], 1e-9);
  expectAllClose(psiWeights({ ma: [-0.4], differences: 1 }, { maxLag: 2 }), [1, 0.6, 0.6], 1e-15);
  expectError(() => armaAcf({ ar: [1] }), 'not-stationary');
});

test('stationarity and invertibility follow the triangle of an order 2', () => {
  const odd = fc.integer({ min: -100, max: 100 }).map((value) => value / 47 + 0.001);
  fc.assert(
    fc.property(odd, odd, (a, b) => {
      fc.pre(Math.abs(b - a - 1) > 1e-9);
      const inside = a + b < 1 && b - a < 1 && b > -1;
      expect([isStationary({ ar: [a, b] }), isInvertible({ ma: [-a, -b] })]).toEqual([inside, inside]);
      const mirrored = makeInvertible([a, b]);
      expect(isInvertible({ ma: mirrored })).toBe(true);
      expectAllClose(armaAcf({ ma: mirrored }), armaAcf({ ma: [a, b] }), 1e-9, 1e-12);
    }),
  );
});

test('a simulation is stationary from its first value', () => {
  const arma = { ar: [1.3, -0.4], ma: [0.5] };
  const variance = impulseResponse(arma, 500).reduce((sum, weight) => sum + weight * weight, 0);
  let squares = 0;
  for (let seed = 1; seed <= 5000; seed++) squares += simulateArima(arma, 1, { seed })[0] ** 2;
  expectClose(squares / 5000, variance, 0.06);
});

test('rounding does not build up beside a unit root', () => {
  const y = simulateArima({ differences: 1, drift: 0.2 }, 3000);
  const squaresAt = (ma) => {
    const residuals = new Float64Array(y.length);
    latticeFilter({ ar: [1.9995, -0.99950001], ma: [ma] }, y, { residuals });
    return residuals.reduce((sum, value) => sum + value * value, 0);
  };
  expectClose(squaresAt(-0.995 + 1e-12), squaresAt(-0.995), 0, 1e-4);
});
