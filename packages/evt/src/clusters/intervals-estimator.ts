/** The sums over the gaps T between exceedances that the intervals estimator needs: 1, T and T². */
export type GapSums = [count: number, sum: number, squares: number];

export function gapSums(
  positions: readonly number[],
  from: number = 0,
  to: number = positions.length - 1,
): GapSums {
  let sum = 0;
  let squares = 0;
  for (let i = from; i < to; i++) {
    const gap = positions[i + 1] - positions[i];
    sum += gap;
    squares += gap * gap;
  }
  return [to - from, sum, squares];
}

/** Ferro and Segers' extremal index, 2 (Σ (T - 1))² / (count Σ (T - 1)(T - 2)), which needs no run length. */
export function intervalsIndex([count, sum, squares]: GapSums): number {
  const products = squares - 3 * sum + 2 * count;
  return Math.min(
    1,
    products > 0 ? (2 * (sum - count) ** 2) / (count * products) : (2 * sum * sum) / (count * squares),
  );
}

/**
 * The extremal index if the exceedances at `positions` clearly cluster, and otherwise undefined. Without
 * clustering the estimate has a standard error of about 1 / √count.
 */
export function clearClustering(positions: readonly number[]): number | undefined {
  if (positions.length < 15) return undefined;
  const index = intervalsIndex(gapSums(positions));
  return index < Math.min(0.9, 1 - 2.33 / Math.sqrt(positions.length)) ? index : undefined;
}

/** The run length that leaves as many clusters as the intervals estimator expects, or with ties fewer. */
export function automaticRun(positions: readonly number[]): number {
  if (positions.length < 2) return 1;
  const gaps = Float64Array.from(positions.slice(1), (position, i) => position - positions[i]).sort();
  const clusters = Math.floor(intervalsIndex(gapSums(positions)) * positions.length) + 1;
  return clusters > gaps.length ? 0 : gaps[gaps.length - clusters];
}
