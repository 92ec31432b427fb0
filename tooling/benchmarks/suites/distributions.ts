import { createRng, empirical, studentT } from '@ra/core';
import { tabulatedStudentT } from '@ra/core/internal/numerics';
import type { Race, Suite } from '../suite.ts';

const COUNT = 100_000;
const uniforms = (): Float64Array => {
  const rng = createRng(1);
  return new Float64Array(COUNT).map(() => rng.uniform());
};

/** `prepare` gives a scalar function, which is called on each input as R's vectorised one is. */
function scalar(work: string, target: number, prepare: () => (x: number) => number, peer: string): Race {
  const isQuantile = peer.startsWith('q');
  return {
    work: `${work}, 100,000 values`,
    target,
    ours() {
      const inputs = isQuantile ? uniforms() : studentT({ df: 4.5 }).sample(COUNT, createRng(1));
      const outputs = new Float64Array(COUNT);
      return () => {
        const f = prepare();
        for (let i = 0; i < COUNT; i++) outputs[i] = f(inputs[i]);
        return outputs;
      };
    },
    peer: {
      name: `stats::${peer.split('(')[0]}`,
      setup: `set.seed(1); x <- ${isQuantile ? `runif(${COUNT})` : `rt(${COUNT}, 4.5)`}`,
      code: peer,
    },
  };
}

export const suite: Suite = {
  title: 'Distributions',
  entries: [
    scalar('Student t cdf', 1, () => studentT({ df: 4.5 }).cdf, 'pt(x, 4.5)'),
    scalar('Student t quantile', 1, () => studentT({ df: 4.5 }).quantile, 'qt(x, 4.5)'),
    scalar('Student t cdf, tabulated as in copulas', 2, () => tabulatedStudentT(4.5).cdf, 'pt(x, 4.5)'),
    scalar(
      'Student t quantile, tabulated as in copulas',
      2,
      () => tabulatedStudentT(4.5).quantile,
      'qt(x, 4.5)',
    ),
    {
      work: 'Historical VaR and ES, 100,000 values',
      target: 1,
      ours() {
        const values = uniforms();
        return () => empirical(values).expectedShortfall(0.99);
      },
      peer: {
        name: 'stats::quantile',
        setup: `set.seed(1); x <- runif(${COUNT})`,
        code: 'mean(x[x > quantile(x, 0.99, type = 1)])',
      },
    },
  ],
};
