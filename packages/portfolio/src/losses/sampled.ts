import { empirical, type Finding } from '@ra/core';
import { checkLevel } from '@ra/core/internal/checks';
import { countAtMost, quantileIndex, sampleVariance, sortedCopy } from '@ra/core/internal/numerics';
import { dot } from '@ra/multivariate/internal';
import type { Book } from '../positions/book.ts';
import type { Contributions, RiskPair, SampledLossDistribution } from './contract.ts';
import { compareWithSum, riskOf } from './diversification.ts';

/** The rows of changes, a block at a time. Every call must give the same rows, so none need be kept. */
export type Blocks = () => Iterable<readonly Float64Array[]>;

/** Positions' own losses are held this many values at a time: 64 MB. */
const MOST_HELD = 2 ** 23;

/**
 * The weight of an outcome with a given loss in E[Lᵢ | L = VaR]. Too few outcomes equal VaR, so Lᵢ is regressed on
 * L among those near it. The fitted lines add up to L, and so the shares add up to VaR with no rescaling.
 */
function valueAtRiskWeights(
  sorted: Float64Array,
  index: number,
  ties: number,
): { least: number; weight: (loss: number) => number } {
  const n = sorted.length;
  const valueAtRisk = sorted[index];
  const reach = Math.max(1, Math.min(Math.ceil(n ** 0.55), Math.floor(0.8 * (n - 1 - index)), index));
  const [least, most] =
    ties > reach
      ? [valueAtRisk, valueAtRisk]
      : [sorted[Math.max(0, index - reach)], sorted[Math.min(n - 1, index + reach)]];
  const near = sorted
    .subarray(sorted.indexOf(least), countAtMost(sorted, most))
    .map((loss) => loss - valueAtRisk);
  const centre = near.reduce((sum, gap) => sum + gap, 0) / near.length;
  const squares = near.reduce((sum, gap) => sum + (gap - centre) ** 2, 0);
  // Outcomes that differ only by rounding give no slope.
  const slope = most - least > 1e-11 * Math.abs(valueAtRisk) ? -centre / squares : 0;
  return {
    least,
    weight: (loss) =>
      loss < least || loss > most ? 0 : 1 / near.length + slope * (loss - valueAtRisk - centre),
  };
}

function contributionsOf(
  book: Book,
  blocks: Blocks,
  losses: Float64Array,
  sorted: Float64Array,
  level: number,
): Contributions['positions'] {
  const n = losses.length;
  const index = quantileIndex(n, level);
  const valueAtRisk = sorted[index];
  const atMost = countAtMost(sorted, valueAtRisk);
  const ties = atMost - sorted.indexOf(valueAtRisk);
  const near = valueAtRiskWeights(sorted, index, ties);
  // The outcomes equal to VaR share what is left of the tail's weight.
  const beyond = 1 / (n * (1 - level));
  const tied = (1 - (n - atMost) * beyond) / ties;

  const shares = book.names.map((name) => ({ name, valueAtRisk: 0, expectedShortfall: 0 }));
  let offset = 0;
  for (const block of blocks()) {
    const rows: number[] = [];
    for (let t = 0; t < block[0].length; t++) if (losses[offset + t] >= near.least) rows.push(t);
    const tail = block.map((column) => Float64Array.from(rows, (t) => column[t]));
    const totals = Float64Array.from(rows, (t) => losses[offset + t]);
    const nearWeights = totals.map(near.weight);
    const tailWeights = totals.map((loss) => (loss > valueAtRisk ? beyond : loss === valueAtRisk ? tied : 0));
    shares.forEach((share, position) => {
      const own = book.positionLosses(position, tail);
      share.valueAtRisk += dot(nearWeights, own);
      share.expectedShortfall += dot(tailWeights, own);
    });
    offset += block[0].length;
  }
  return shares;
}

function standaloneRisks(book: Book, blocks: Blocks, n: number, level: number): RiskPair[] {
  const count = book.names.length;
  const held = Array.from({ length: Math.min(count, Math.ceil(MOST_HELD / n)) }, () => new Float64Array(n));
  const risks: RiskPair[] = [];
  for (let first = 0; first < count; first += held.length) {
    const group = held.slice(0, count - first);
    let offset = 0;
    for (const block of blocks()) {
      const end = offset + block[0].length;
      group.forEach((own, k) => book.positionLosses(first + k, block, own.subarray(offset, end)));
      offset = end;
    }
    risks.push(...group.map((own) => riskOf(empirical(own), level)));
  }
  return risks;
}

/** VaR's error comes from the spacing of the outcomes around it, and that of ES from the excesses over VaR. */
function standardErrorsOf(sorted: Float64Array, level: number, overlap: number): RiskPair {
  const n = sorted.length;
  const index = quantileIndex(n, level);
  if (Math.min(index, n - 1 - index) < 5 * overlap) return { valueAtRisk: NaN, expectedShortfall: NaN };
  const ranks = Math.sqrt(overlap * n * level * (1 - level));
  const reach = Math.round(1.5 * ranks);
  const excesses = sorted.map((loss) => Math.max(0, loss - sorted[index]));
  return {
    valueAtRisk: (ranks * (sorted[index + reach] - sorted[index - reach])) / (2 * reach),
    expectedShortfall: Math.sqrt((overlap * sampleVariance(excesses)) / n) / (1 - level),
  };
}

/** The distribution of the losses of `n` rows of changes. Each past change is in `overlap` of the rows. */
export function sampledLosses(
  book: Book,
  blocks: Blocks,
  n: number,
  findings: readonly Finding[],
  overlap: number = 1,
): SampledLossDistribution {
  const losses = new Float64Array(n);
  let offset = 0;
  for (const block of blocks()) {
    losses.set(book.losses(block), offset);
    offset += block[0].length;
  }
  const distribution = empirical(losses);
  let sorted: Float64Array | undefined;
  const ordered = (): Float64Array => (sorted ??= sortedCopy(losses));
  return {
    ...distribution,
    // A copy, since sorting it in place would part each loss from its row.
    losses: losses.slice(),
    findings,
    standardErrors: (level) => standardErrorsOf(ordered(), checkLevel('level', level), overlap),
    contributions: (level) => ({
      ...riskOf(distribution, level),
      positions: contributionsOf(book, blocks, losses, ordered(), level),
    }),
    diversification: (level) =>
      compareWithSum(riskOf(distribution, level), standaloneRisks(book, blocks, n, level), level),
  };
}
