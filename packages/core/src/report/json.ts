function replace(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return value === Infinity || value === -Infinity ? String(value) : value;
}

/** JSON as ra writes it: an unbounded value is `"Infinity"` or `"-Infinity"`, and NaN is null. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, replace, indent);
}
