/** The values that are not gaps. They may share memory with `values`. */
export function withoutGaps(values: Float64Array): Float64Array {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  if (count === values.length) return values;
  const kept = new Float64Array(count);
  for (let i = 0, k = 0; k < count; i++) if (!Number.isNaN(values[i])) kept[k++] = values[i];
  return kept;
}

/** A copy with straight lines across the gaps of `pattern`. A gap at either end stays as it is. */
export function bridge(values: Float64Array, pattern: Float64Array = values): Float64Array {
  const filled = values.slice();
  for (let t = 0, last = -1; t < filled.length; t++) {
    if (Number.isNaN(pattern[t])) continue;
    for (let i = last + 1; i < t && last >= 0; i++) {
      filled[i] = values[last] + ((values[t] - values[last]) * (i - last)) / (t - last);
    }
    last = t;
  }
  return filled;
}

/** xₜ - xₜ₋ₗ, which is a gap where either is. It is shorter by `lag`. */
export function lagDifference(values: Float64Array, lag: number = 1): Float64Array {
  const result = new Float64Array(Math.max(0, values.length - lag));
  for (let t = 0; t < result.length; t++) result[t] = values[t + lag] - values[t];
  return result;
}
