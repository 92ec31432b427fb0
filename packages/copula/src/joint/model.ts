import { RaError, type Distribution } from '@ra/core';
import { checkOptions, invalidArgument } from '@ra/core/internal/checks';
import { checkDistribution } from '@ra/core/internal/distributions';
import type { JointSampler } from '@ra/multivariate';
import type { Copula } from '../contract/copula.ts';
import { checkPointSize, jointProbability, kernelOf, logDensityAt } from '../contract/define.ts';
import { inside, type Level } from '../contract/kernel.ts';

/** What a joint model is made of. */
export interface JointModelParts {
  readonly copula: Copula;
  /** One for each of the copula's variables. */
  readonly margins: readonly Distribution[];
}

/** A joint distribution in the data's own units. @ra/portfolio can simulate from it. */
export interface JointModel extends JointSampler, JointModelParts {
  /** P(X ≤ x) in every variable. `Infinity` leaves a variable out. */
  cdf(x: ArrayLike<number>): number;
  /** P(X > x) in every variable. `-Infinity` leaves a variable out. */
  survival(x: ArrayLike<number>): number;
  /** Meaningful only where every margin is continuous. */
  pdf(x: ArrayLike<number>): number;
  logPdf(x: ArrayLike<number>): number;
}

/**
 * Any copula with any margins, by Sklar's theorem; R's `mvdc`.
 *
 * @example
 * const model = jointModel({ copula: gumbelCopula({ theta: 2 }), margins: [logNormal(), studentT({ df: 4 })] });
 * model.survival([10, 3.7]);
 */
export function jointModel(parts: JointModelParts): JointModel {
  checkOptions(parts, ['copula', 'margins']);
  const { copula } = parts;
  const kernel = kernelOf(copula);
  const { dimension } = kernel;
  if (!Array.isArray(parts.margins))
    throw invalidArgument('margins', parts.margins, 'an array of distributions');
  const margins = parts.margins.map((margin: Distribution, j) => checkDistribution(margin, `margins[${j}]`));
  if (margins.length !== dimension) {
    const message = `The copula has ${dimension} variables, so it needs as many margins, not ${margins.length}.`;
    throw new RaError('invalid-argument', message, { option: 'margins' });
  }
  const levelsAt = (x: ArrayLike<number>): Level[] =>
    Array.from(checkPointSize('x', x, dimension), (value, j) => ({
      u: margins[j].cdf(value),
      v: margins[j].survival(value),
    }));

  function logPdf(x: ArrayLike<number>): number {
    const point = levelsAt(x).map(({ u, v }) => ({ u: inside(u), v: inside(v) }));
    const own = margins.reduce((sum, margin, j) => sum + margin.logPdf(x[j]), 0);
    return own === -Infinity ? own : own + logDensityAt(kernel, point);
  }

  return {
    dimension,
    copula,
    margins,
    cdf: (x) => jointProbability(kernel, levelsAt(x), false),
    survival: (x) => jointProbability(kernel, levelsAt(x), true),
    pdf: (x) => Math.exp(logPdf(x)),
    logPdf,
    sample(n, rng) {
      const columns = copula.sample(n, rng);
      columns.forEach((column, j) => {
        for (let i = 0; i < n; i++) column[i] = margins[j].quantile(column[i]);
      });
      return columns;
    },
  };
}
