import type { Rng } from './rng.ts';

/** Up to this mean, walking up the probabilities from 0 is quicker than splitting the problem. */
const SMALL_MEAN = 24;

/** Inversion, where each probability is the last one times `(top - fall k) / (k + 1)`. */
function walk(rng: Rng, atZero: number, top: number, fall: number): number {
  let k = 0;
  for (let left = rng.uniform() - atZero, mass = atZero; left > 0; k++) {
    mass *= (top - fall * k) / (k + 1);
    // Rounding can leave the sum of all the probabilities just short of the draw.
    if (!(mass > 1e-25)) return walk(rng, atZero, top, fall);
    left -= mass;
  }
  return k;
}

/** How many of `size` uniforms fall below `p`. Drawing the one nearest to `p`, a beta variable, settles most. */
export function drawBinomial(rng: Rng, size: number, p: number): number {
  if (p > 0.5) return size - drawBinomial(rng, size, 1 - p);
  const odds = p / (1 - p);
  if (size * p <= SMALL_MEAN) return walk(rng, Math.exp(size * Math.log1p(-p)), size * odds, odds);
  const rank = Math.round(size * p);
  const below = rng.gamma(rank);
  const value = below / (below + rng.gamma(size + 1 - rank));
  if (value > p) return drawBinomial(rng, rank - 1, p / value);
  return rank + drawBinomial(rng, size - rank, (p - value) / (1 - value));
}

/** How many arrivals at rate 1 come before the time `mean`. The time of a late one is a gamma variable. */
export function drawPoisson(rng: Rng, mean: number): number {
  if (mean <= SMALL_MEAN) return walk(rng, Math.exp(-mean), mean, 0);
  const rank = Math.floor(mean - Math.sqrt(mean));
  const time = rng.gamma(rank);
  return time > mean ? drawBinomial(rng, rank - 1, mean / time) : rank + drawPoisson(rng, mean - time);
}
