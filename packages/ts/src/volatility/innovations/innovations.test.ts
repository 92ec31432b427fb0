import { integrate } from '@ra/core/internal/numerics';
import { describe, it } from 'vitest';
import { describeDistribution } from '../../../../../tooling/testing/distributions.ts';
import { expectClose, readReference } from '../../../../../tooling/testing/index.ts';
import { INNOVATIONS } from './list.ts';

const reference = readReference(new URL('../garch.reference.json', import.meta.url));

describeDistribution('the skewed t, leaning left', INNOVATIONS['skew-t'].at([9, 0.7]).distribution(1));
describeDistribution('the skewed t, leaning right', INNOVATIONS['skew-t'].at([6, 1.5]).distribution(1));

it.each(reference.skewedT)("the skewed t is fGarch's at df $df and skew $skew", (known) => {
  const distribution = INNOVATIONS['skew-t'].at([known.df, known.skew]).distribution(1);
  known.z.forEach((z, i) => {
    expectClose(distribution.pdf(z), known.pdf[i], 1e-12);
    expectClose(distribution.cdf(z), known.cdf[i], 1e-11);
  });
  known.p.forEach((p, i) => expectClose(distribution.quantile(p), known.quantile[i], 1e-11));
});

describe.each([
  ['normal', []],
  ['t', [4.5]],
  ['skew-t', [5, 0.6]],
  ['skew-t', [8, 1.3]],
])('%s innovations at %j', (name, values) => {
  const density = INNOVATIONS[name].at(values);
  const { pdf, logPdf } = density.distribution(1);
  const over = (f, end) => Math.sign(end) * integrate((z) => f(z) * pdf(z), 0, end);
  const mean = (f) => over(f, -Infinity) + over(f, Infinity);

  it('have mean 0, variance 1 and the partial moments that they state', () => {
    expectClose(
      mean((z) => z),
      0,
      0,
      1e-9,
    );
    expectClose(
      mean((z) => z * z),
      1,
      1e-8,
    );
    for (const power of [0.4, 1.3, 3]) {
      const sides = [-Infinity, Infinity].map((end) => over((z) => Math.abs(z) ** power, end));
      density.sideMoments(power).forEach((moment, i) => expectClose(moment, sides[i], 1e-7));
    }
    expectClose(density.absoluteMean(), mean(Math.abs), 1e-8);
    expectClose(
      density.negativeShare(),
      over((z) => z * z, -Infinity),
      1e-8,
    );
  });

  it('score by their own density, and can be mirrored', () => {
    for (const z of [-4, -0.2, 0, 1.7]) {
      const point = { z, loss: NaN, lossByZ: NaN, lossByParameter: new Float64Array(2) };
      density.score(point);
      expectClose(-point.loss, logPdf(z), 1e-13);
      expectClose(density.distribution(-1).logPdf(-z), logPdf(z), 1e-13);
    }
  });
});
