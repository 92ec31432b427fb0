import { fitGarch } from '@ra/ts';
import { exampleColumn } from '../../testing/examples.ts';
import type { Suite } from '../suite.ts';

const returns = (): Float64Array =>
  exampleColumn('bmw-returns', 'return')
    .slice(0, 5000)
    .map((value) => 100 * value);

const READ = 'x <- 100 * read.csv("examples/bmw-returns.csv")$return[1:5000]';

export const suite: Suite = {
  title: 'Volatility',
  entries: [
    {
      work: 'GARCH(1,1) with mean, 5,000 returns',
      target: 4,
      ours() {
        const data = returns();
        return () => fitGarch(data);
      },
      peer: {
        name: 'tseries::garch (no mean)',
        setup: `library(tseries); ${READ}`,
        code: 'garch(x, trace = FALSE)',
      },
    },
    {
      work: 'AR(1)-GARCH(1,1)-t, 5,000 returns',
      target: 200,
      ours() {
        const data = returns();
        return () => fitGarch(data, { mean: { ar: 1 }, innovations: 't' });
      },
      peer: {
        name: 'fGarch::garchFit',
        setup: `library(fGarch); ${READ}`,
        code: 'garchFit(~ arma(1, 0) + garch(1, 1), x, cond.dist = "std", trace = FALSE)',
      },
    },
  ],
};
