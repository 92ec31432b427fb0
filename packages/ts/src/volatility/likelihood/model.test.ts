import { describe, expect, it } from 'vitest';
import { expectDerivatives } from '../../../../../tooling/testing/derivatives.ts';
import { exampleColumn, expectClose } from '../../../../../tooling/testing/index.ts';
import { innovationsNames } from '../innovations/list.ts';
import { volatilityNames } from '../models/list.ts';
import { garchModel } from '../process.ts';
import { simulateGarch } from '../simulate.ts';
import { layOut } from '../layout.ts';
import { specify } from '../specification.ts';
import { garchLikelihood } from './model.ts';
import { reportedValues } from '@ra/core/internal/likelihood';

const returns = exampleColumn('bmw-returns', 'return').slice(0, 150);

/** The first start, moved off every special value. */
function pointOf(model) {
  const [start] = model.starts();
  return Float64Array.from(start, (value: number, k) => {
    const { name } = model.parameters[k];
    return name === 'beta1' ? value - 0.1 : value + (name === 'skew' ? -0.2 : 0.011 * (1 + (k % 4)));
  });
}

function matrixOf(model, theta, kind) {
  const matrix = new Float64Array(theta.length ** 2);
  model.evaluateWith(theta, null, matrix, kind);
  return matrix;
}

const shapes = [
  {},
  { mean: 'zero' },
  { mean: { ar: 1 } },
  { mean: { ar: 2, ma: 2 }, order: [2, 3] },
  { mean: { ma: 1, constant: false }, order: [3, 1] },
];

describe.each(volatilityNames())('the %s likelihood', (volatility) => {
  it.each(innovationsNames())('has the derivatives of its value, with %s innovations', (innovations) => {
    for (const shape of shapes) {
      const layout = layOut(specify({ ...shape, volatility, innovations }));
      const model = garchLikelihood(layout, returns, true);
      expectDerivatives(model, pointOf(model));
    }
  });

  it('finds its coordinates again from reported parameters', () => {
    const model = garchLikelihood(
      layOut(specify({ volatility, innovations: 'skew-t', order: [2, 2] })),
      returns,
    );
    const reported = reportedValues(model, pointOf(model));
    reportedValues(model, model.toWorking(reported)).forEach((value, k) =>
      expectClose(value, reported[k], 1e-12),
    );
  });
});

describe('the GARCH(1,1) kernel', () => {
  it.each(['normal', 't'])(
    'has three curvatures that agree at the true parameters, with %s innovations',
    (innovations) => {
      const params = {
        mean: 0.1,
        ar1: 0.2,
        omega: 0.1,
        alpha1: 0.1,
        beta1: 0.8,
        ...(innovations === 't' && { df: 7 }),
      };
      const truth = garchModel({ mean: { ar: 1 }, innovations, params });
      const model = garchLikelihood(layOut(truth.specification), simulateGarch(truth, 200_000).values);
      const theta = Float64Array.from(model.toWorking(Object.values(params)));
      const expected = matrixOf(model, theta, 'expected');
      const diagonal = (k) => expected[k * (theta.length + 1)];
      for (const kind of ['hessian', 'outer']) {
        matrixOf(model, theta, kind).forEach((value, i) => {
          const scale = Math.sqrt(diagonal(i % theta.length) * diagonal(Math.floor(i / theta.length)));
          expectClose(value, expected[i], 0, 0.04 * scale);
        });
      }
    },
  );

  const means = ['zero', 'constant', { ar: 1 }, { ar: 1, constant: false }];
  const dynamics = [{}, { volatility: 'igarch' }, { order: [1, 0] }];
  it.each(['normal', 't'])('agrees with the general route, with %s innovations', (innovations) => {
    for (const options of means.flatMap((mean) => dynamics.map((rest) => ({ mean, innovations, ...rest })))) {
      const [quick, general] = [false, true].map((route) =>
        garchLikelihood(layOut(specify(options)), returns, route),
      );
      expect([quick.derivatives, general.derivatives]).toEqual(['hessian', 'information']);
      const theta = pointOf(quick);
      expectDerivatives(quick, theta);
      expectClose(quick.evaluate(theta, null, null), general.evaluate(theta, null, null), 1e-13);
      const [ours, theirs] = [quick, general].map((model) => matrixOf(model, theta, 'outer'));
      ours.forEach((value, i) => expectClose(value, theirs[i], 1e-10, 1e-10));
    }
  });
});
