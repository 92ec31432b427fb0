// Values whose mean and scale switch between a few hidden regimes, fitted by EM (Baum and Welch). Its
// volatility jumps where that of the GARCH family drifts, so it shows an error that those models all share.
import { normal, studentT, type Distribution } from '@ra/core';
import { sampleMean, sampleVariance } from '@ra/core/internal/numerics';

/** The law of the next value: a mixture of one law for each regime. */
export interface Regimes {
  /** The degrees of freedom of the shocks, which are normal at Infinity. */
  readonly df: number;
  readonly chances: Float64Array;
  readonly means: Float64Array;
  readonly scales: Float64Array;
  readonly logLik: number;
  readonly aic: number;
}

interface Chain extends Omit<Regimes, 'logLik' | 'aic'> {
  /** Row-major: the chance of going from one regime to another in a step. */
  readonly moves: Float64Array;
}

const [MOST_ROUNDS, SETTLED] = [40, 0.1];

const shocksOf = (df: number): Distribution => (df < Infinity ? studentT({ df }) : normal());

/** Writes the chance of each regime given the values so far, leaves the next step's in `chances`, and gives the log-likelihood. */
function filter(
  { df, chances, means, scales, moves }: Chain,
  data: Float64Array,
  seen: Float64Array,
): number {
  const count = chances.length;
  let logLik = data.length * shocksOf(df).logPdf(0);
  chances.fill(1 / count);
  for (let t = 0, at = 0; t < data.length; t++, at += count) {
    let total = 0;
    for (let i = 0; i < count; i++) {
      const z = (data[t] - means[i]) / scales[i];
      const kernel = Math.exp(df < Infinity ? -0.5 * (df + 1) * Math.log(1 + (z * z) / df) : -0.5 * z * z);
      // A wild value must leave every regime some chance.
      total += seen[at + i] = (chances[i] * kernel) / scales[i] + 1e-200;
    }
    logLik += Math.log(total);
    for (let i = 0; i < count; i++) seen[at + i] /= total;
    for (let j = 0; j < count; j++) {
      let chance = 0;
      for (let i = 0; i < count; i++) chance += seen[at + i] * moves[i * count + j];
      chances[j] = chance;
    }
  }
  return logLik;
}

/** Goes back through `seen`, turning it into the chances given all the values, and counts the expected moves. */
function smooth({ chances: { length: count }, moves }: Chain, seen: Float64Array): Float64Array {
  // A small count keeps every move possible.
  const taken = new Float64Array(count * count).fill(1e-3);
  const ratios = new Float64Array(count);
  for (let at = seen.length - 2 * count; at >= 0; at -= count) {
    for (let j = 0; j < count; j++) {
      let expected = 0;
      for (let i = 0; i < count; i++) expected += seen[at + i] * moves[i * count + j];
      ratios[j] = seen[at + count + j] / expected;
    }
    for (let i = 0; i < count; i++) {
      let chance = 0;
      for (let j = 0; j < count; j++) {
        const both = seen[at + i] * moves[i * count + j] * ratios[j];
        taken[i * count + j] += both;
        chance += both;
      }
      seen[at + i] = chance;
    }
  }
  return taken;
}

/** One round of EM. `least` keeps a regime from closing in on equal values. */
function improve(chain: Chain, data: Float64Array, seen: Float64Array, least: number): void {
  const { df, means, scales, moves } = chain;
  const count = means.length;
  const taken = smooth(chain, seen);
  for (let i = 0; i < count; i++) {
    const row = taken.subarray(i * count, (i + 1) * count);
    const total = row.reduce((sum, each) => sum + each);
    row.forEach((each, j) => (moves[i * count + j] = each / total));
    let weight = 1e-9;
    let sum = 0;
    let squares = 0;
    for (let t = 0; t < data.length; t++) {
      const deviation = data[t] - means[i];
      // Under t shocks, a far value counts for less.
      const chance =
        seen[t * count + i] * (df < Infinity ? (df + 1) / (df + (deviation / scales[i]) ** 2) : 1);
      weight += chance;
      sum += chance * deviation;
      squares += chance * deviation * deviation;
    }
    means[i] += sum / weight;
    scales[i] = Math.sqrt(Math.max(least ** 2, squares / weight - (sum / weight) ** 2));
  }
}

/** Fits `count` regimes, at least two, to values that vary. */
export function fitRegimes(data: Float64Array, count: number, df: number): Regimes {
  const spread = Math.sqrt(sampleVariance(data));
  const chain: Chain = {
    df,
    chances: new Float64Array(count),
    means: new Float64Array(count).fill(sampleMean(data)),
    scales: Float64Array.from({ length: count }, (_, i) => 0.55 * spread * 3 ** (i / (count - 1))),
    moves: Float64Array.from({ length: count * count }, (_, k) =>
      k % (count + 1) === 0 ? 0.98 : 0.02 / (count - 1),
    ),
  };
  const seen = new Float64Array(count * data.length);
  let logLik = filter(chain, data, seen);
  for (let round = 0, before = -Infinity; round < MOST_ROUNDS && logLik - before > SETTLED; round++) {
    improve(chain, data, seen, 0.2 * spread);
    [before, logLik] = [logLik, filter(chain, data, seen)];
  }
  const { chances, means, scales } = chain;
  return { df, chances, means, scales, logLik, aic: 2 * count * (count + 1) - 2 * logLik };
}

/** The quantile of the next value, by bisection. */
export function regimeQuantile({ df, chances, means, scales }: Regimes, probability: number): number {
  const shocks = shocksOf(df);
  const own = means.map((mean, i) => mean + scales[i] * shocks.quantile(probability));
  let [low, high] = [Math.min(...own), Math.max(...own)];
  for (let step = 0; step < 40; step++) {
    const middle = (low + high) / 2;
    const below = chances.reduce(
      (sum, chance, i) => sum + chance * shocks.cdf((middle - means[i]) / scales[i]),
      0,
    );
    if (below < probability) low = middle;
    else high = middle;
  }
  return low;
}
