import { fitCopula, kendallMatrix, pseudoObservations, tCopula } from '@ra/copula';
import { createRng, normal } from '@ra/core';
import type { Measurement, Suite } from '../suite.ts';

const DAYS = 2500;

/**
 * Returns in percent from a one-factor t model with 5 degrees of freedom, rounded so that they have ties. The
 * generator is a simple one that R can repeat exactly, so both sides time the same numbers.
 */
function stocks(count: number): Float64Array[] {
  const { quantile } = normal();
  let state = 1;
  const draw = (): Float64Array =>
    new Float64Array(DAYS).map(() => quantile((state = (48271 * state) % 2147483647) / 2147483647));
  const parts = Array.from({ length: 5 }, draw);
  const market = draw();
  const scale = market.map((_, t) => Math.sqrt(5 / parts.reduce((sum, part) => sum + part[t] ** 2, 0)));
  return Array.from({ length: count }, () =>
    draw().map((own, t) => Math.round(1e4 * scale[t] * (market[t] + 1.5 * own)) / 1e4),
  );
}

const STOCKS = `
  state <- 1; z <- numeric(16 * ${DAYS})
  for (i in seq_along(z)) { state <- (48271 * state) %% 2147483647; z[i] <- qnorm(state / 2147483647) }
  z <- matrix(z, ${DAYS}); x <- round(sqrt(5 / rowSums(z[, 1:5]^2)) * (z[, 6] + 1.5 * z[, 7:16]), 4)`;

function largeFit(method: 'kendall' | 'maximum-likelihood'): Measurement {
  const work = `t copula of 100 stocks by ${method === 'kendall' ? 'Kendall' : 'likelihood'}`;
  async function measure(): ReturnType<Measurement['measure']> {
    const u = pseudoObservations(stocks(100));
    const before = process.cpuUsage();
    const { converged } = fitCopula(u, { family: 't', method });
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    const ours = `${seconds.toFixed(1)} s of CPU`;
    return { ours, peer: '', result: ours, target: 'under 10 s', met: converged && seconds < 10 };
  }
  return { work, measure };
}

export const suite: Suite = {
  title: 'Copulas',
  entries: [
    {
      work: 'Kendall matrix, 10 simulated stocks over 2,500 days',
      target: 2,
      ours() {
        const columns = stocks(10);
        return () => kendallMatrix(columns);
      },
      peer: { name: 'pcaPP::cor.fk', setup: `library(pcaPP); ${STOCKS}`, code: 'cor.fk(x)' },
    },
    {
      work: 't copula of the same by Kendall, then degrees of freedom, with standard errors',
      target: 1 / 1.5,
      ours() {
        const u = pseudoObservations(stocks(10));
        return () => fitCopula(u, { family: 't', method: 'kendall' });
      },
      peer: {
        name: 'one qt call over the 25,000 ranks',
        setup: `${STOCKS}; u <- apply(x, 2, rank) / ${DAYS + 1}`,
        code: 'qt(u, 5.2)',
      },
    },
    {
      work: '100,000 draws of a 10-dimensional t copula',
      target: 2,
      ours() {
        const rng = createRng(1);
        return () => tCopula({ correlation: 0.3, df: 5, dimension: 10 }).sample(100_000, rng);
      },
      peer: {
        name: 'mvtnorm::rmvt, then pt',
        setup: 'library(mvtnorm); r <- matrix(0.3, 10, 10); diag(r) <- 1',
        code: 'pt(rmvt(100000, sigma = r, df = 5), 5)',
      },
    },
    largeFit('kendall'),
    largeFit('maximum-likelihood'),
  ],
};
