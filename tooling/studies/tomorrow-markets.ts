// Daily returns in percent from laws that no model of @ra/ts has, each with tomorrow's true 99% VaR. Where volatility
// is a hidden state, the truth is the quantile given the observed returns, from the exact forward filter.
import { normal, studentT, type Distribution, type Rng } from '@ra/core';

export interface Market {
  readonly returns: number[];
  readonly truth: number;
}

const [CHANCE, DRIFT, WARM_UP] = [0.01, 0.03, 500];
const standard = normal();

/** A law of shocks with a mean of 0. */
interface Shocks {
  draw(rng: Rng): number;
  cdf(z: number): number;
}

/** The loss that is passed with a chance of 1%, by bisection. */
function valueAtRisk(cdf: (shock: number) => number): number {
  let [low, high] = [-200, 0];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (cdf(middle) < CHANCE) low = middle;
    else high = middle;
  }
  return -DRIFT - low;
}

/** Normal shocks, of which a share has another mean and spread. Their variance is 1. */
function mixed(share: number, shift: number, spread: number): Shocks {
  const scale = Math.sqrt(1 - share + share * spread ** 2 + share * (1 - share) * shift ** 2);
  const center = share * shift;
  return {
    draw: (rng) => ((rng.uniform() < share ? shift + spread * rng.normal() : rng.normal()) - center) / scale,
    cdf: (z) =>
      (1 - share) * standard.cdf(z * scale + center) +
      share * standard.cdf((z * scale + center - shift) / spread),
  };
}

function heavy(df: number): Shocks {
  const law = studentT({ df, scale: Math.sqrt((df - 2) / df) });
  return { draw: (rng) => law.sample(1, rng)[0], cdf: (z) => law.cdf(z) };
}

/** Volatility that follows from past returns. `next` takes today's shock and variance to tomorrow's variance. */
function observed(
  n: number,
  rng: Rng,
  shocks: Shocks,
  next: (shock: number, variance: number) => number,
): Market {
  const returns: number[] = [];
  let variance = 1;
  for (let t = -WARM_UP; t < n; t++) {
    const shock = Math.sqrt(variance) * shocks.draw(rng);
    if (t >= 0) returns.push(DRIFT + shock);
    variance = next(shock, variance);
  }
  return { returns, truth: valueAtRisk((shock) => shocks.cdf(shock / Math.sqrt(variance))) };
}

/** Returns whose volatility is a Markov chain. The rows of `moves` need not add up to 1. */
function hidden(
  n: number,
  rng: Rng,
  volatilities: number[],
  moves: number[][],
  law: Distribution = standard,
): Market {
  const scaled = (row: number[]): number[] => {
    const total = row.reduce((sum, each) => sum + each);
    return row.map((each) => each / total);
  };
  const chances = moves.map(scaled);
  const returns: number[] = [];
  let state = volatilities.length >> 1;
  let belief = scaled(volatilities.map(() => 1));
  for (let t = -WARM_UP; t < n; t++) {
    let left = rng.uniform();
    state = chances[state].findIndex((chance) => (left -= chance) < 1e-12);
    if (t < 0) continue;
    const shock = volatilities[state] * law.sample(1, rng)[0];
    returns.push(DRIFT + shock);
    const seen = scaled(volatilities.map((each, i) => (belief[i] * law.pdf(shock / each)) / each));
    belief = seen.map((_, j) => seen.reduce((sum, each, i) => sum + each * chances[i][j], 0));
  }
  const cdf = (shock: number): number =>
    belief.reduce((sum, each, i) => sum + each * law.cdf(shock / volatilities[i]), 0);
  return { returns, truth: valueAtRisk(cdf) };
}

/** The log of the variance is an AR(1) process, on a grid of 61 points. */
function stochastic(n: number, rng: Rng, memory: number, noise: number): Market {
  const spread = noise / Math.sqrt(1 - memory ** 2);
  const grid = Array.from({ length: 61 }, (_, i) => (spread * (i - 30)) / 7.5);
  const moves = grid.map((from) => grid.map((to) => standard.pdf((to - memory * from) / noise)));
  return hidden(
    n,
    rng,
    grid.map((each) => Math.exp(each / 2)),
    moves,
  );
}

/** Now and then volatility jumps to a new level, drawn from a lognormal law. */
function breaks(n: number, rng: Rng): Market {
  const grid = Array.from({ length: 25 }, (_, i) => (i - 12) / 5);
  const moves = grid.map((from) => grid.map((to) => Number(from === to) + 0.002 * standard.pdf(to)));
  return hidden(
    n,
    rng,
    grid.map((each) => Math.exp(0.45 * each)),
    moves,
    studentT({ df: 10 }),
  );
}

/** Engle and Lee's model: a variance that returns quickly to a level, which itself wanders slowly. */
function components(n: number, rng: Rng): Market {
  let level = 1;
  return observed(n, rng, heavy(7), (shock, variance) => {
    const before = level;
    level = 1 + 0.995 * (level - 1) + 0.03 * (shock ** 2 - variance);
    return level + 0.08 * (shock ** 2 - before) + 0.78 * (variance - before);
  });
}

/** Engle and Ng's model, in which the calmest day follows a small rise. */
const shifted = (shock: number, variance: number): number =>
  0.02 + 0.06 * (shock - 0.8 * Math.sqrt(variance)) ** 2 + 0.88 * variance;

/** Falls raise volatility more than rises, and a jump no more than a shock of three standard deviations. */
const capped = (shock: number, variance: number): number =>
  0.025 + (shock < 0 ? 0.14 : 0.04) * Math.min(shock ** 2, 9 * variance) + 0.895 * variance;

export const MARKETS: Readonly<Record<string, (n: number, rng: Rng) => Market>> = {
  'Stochastic volatility, slow': (n, rng) => stochastic(n, rng, 0.98, 0.15),
  'Stochastic volatility, quick': (n, rng) => stochastic(n, rng, 0.94, 0.3),
  'Two regimes': (n, rng) =>
    hidden(
      n,
      rng,
      [0.7, 1.7],
      [
        [0.99, 0.01],
        [0.025, 0.975],
      ],
    ),
  'Three regimes': (n, rng) =>
    hidden(
      n,
      rng,
      [0.6, 1.1, 2.4],
      [
        [0.985, 0.014, 0.001],
        [0.015, 0.978, 0.007],
        [0.001, 0.029, 0.97],
      ],
    ),
  'Two regimes, t shocks': (n, rng) =>
    hidden(
      n,
      rng,
      [0.6, 1.4],
      [
        [0.995, 0.005],
        [0.01, 0.99],
      ],
      studentT({ df: 6 }),
    ),
  'Jumps to random levels, t shocks': breaks,
  'Asymmetric, skewed shocks': (n, rng) => observed(n, rng, mixed(0.2, -0.9, 1.7), shifted),
  'Asymmetric, with jumps': (n, rng) => observed(n, rng, mixed(0.02, -2, 3), capped),
  'Two components, t shocks': components,
  'GARCH with t shocks, a fitted family': (n, rng) =>
    observed(n, rng, heavy(6), (shock, variance) => 0.02 + 0.08 * shock ** 2 + 0.9 * variance),
};
