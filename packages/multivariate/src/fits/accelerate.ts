/** One step of an iteration that never lowers `value`, which is that of the point it was given. */
export type Step = (
  point: Float64Array,
) => { readonly value: number; readonly next: Float64Array } | undefined;

/**
 * The fixed point of an EM iteration over coordinates of order 1, by Varadhan and Roland's squared extrapolation.
 * Undefined if a plain step fails, or if there are too many.
 */
export function fixedPoint(
  step: Step,
  start: Float64Array,
  mostCycles: number = 400,
): Float64Array | undefined {
  let point = start;
  let longest = 4;
  for (let cycle = 0; cycle < mostCycles; cycle++) {
    const first = step(point);
    if (!first) return undefined;
    const move = first.next.map((value, i) => value - point[i]);
    if (move.every((change, i) => Math.abs(change) < 1e-9 * Math.max(1, Math.abs(point[i]))))
      return first.next;
    const second = step(first.next);
    if (!second) return undefined;
    const bend = second.next.map((value, i) => value - first.next[i] - move[i]);
    const squared = (vector: Float64Array): number => vector.reduce((sum, value) => sum + value * value, 0);
    const length = Math.max(1, Math.min(longest, Math.sqrt(squared(move) / squared(bend))));
    const leap = step(point.map((value, i) => value + length * (2 * move[i] + length * bend[i])));
    const gained = leap !== undefined && leap.value >= second.value - 1e-13 * Math.abs(second.value);
    longest = !gained ? Math.max(2, length / 4) : length === longest ? 4 * longest : longest;
    point = gained ? leap.next : second.next;
  }
  return undefined;
}
