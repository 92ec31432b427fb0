import { execFileSync } from 'node:child_process';
import { expectedShortfall, valueAtRisk } from '@ra/core';
import { multivariateT } from '@ra/multivariate';
import { monteCarlo, stockPortfolio, type Revaluation, type SampledLossDistribution } from '@ra/portfolio';
import type { Race, Suite } from '../suite.ts';

const STOCKS = 50;
const MOST_MEGABYTES = 300;

export function simulate(revaluation: Revaluation): SampledLossDistribution {
  const values = Array.from({ length: STOCKS }, (_, i) => 1000 * (i + 1));
  const scatter = values.map((_, i) => values.map((_, j) => 1e-4 * (i === j ? 1 : 0.4)));
  return monteCarlo(stockPortfolio(values), multivariateT({ df: 4, scatter }), { draws: 1e6, revaluation });
}

const race = (revaluation: Revaluation, moves: string): Race => ({
  work: `VaR and ES from a million draws of a ${STOCKS}-stock t model, ${revaluation} revaluation`,
  target: 2,
  ours: () => () => {
    const losses = simulate(revaluation);
    return [valueAtRisk(losses, 0.99), expectedShortfall(losses, 0.99)];
  },
  peer: {
    name: 'mvtnorm::rmvt and a matrix product',
    setup: `library(mvtnorm); values <- 1000 * 1:${STOCKS}; scatter <- 1e-4 * (0.4 + 0.6 * diag(${STOCKS}))`,
    code: `x <- rmvt(1e6, scatter, df = 4); loss <- -drop(${moves} %*% values)
      var <- quantile(loss, 0.99, type = 1); c(var, mean(loss[loss > var]))`,
  },
});

/** The peak resident memory of a fresh process, the TypeScript loader included. */
function peakMegabytes(): number {
  const script = `
    const { simulate } = await import(${JSON.stringify(import.meta.url)});
    simulate('full').contributions(0.99);
    console.log(process.resourceUsage().maxRSS);`;
  const flags = ['--import=tsx', '--conditions=@ra/source', '--input-type=module', '--eval', script];
  return (Number(execFileSync(process.execPath, flags, { encoding: 'utf8' })) * 1024) / 1e6;
}

export const suite: Suite = {
  title: 'Portfolios',
  entries: [
    race('linear', 'x'),
    race('full', 'expm1(x)'),
    {
      work: 'Peak memory of the same, with each position’s contribution',
      async measure() {
        const megabytes = peakMegabytes();
        return {
          ours: `${Math.round(megabytes)} MB`,
          peer: '',
          result: `${Math.round(megabytes)} MB`,
          target: `under ${MOST_MEGABYTES} MB`,
          met: megabytes < MOST_MEGABYTES,
        };
      },
    },
  ],
};
