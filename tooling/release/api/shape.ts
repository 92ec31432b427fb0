/** Objects under these fields are keyed by the user's or the analysis's own names, which are listed elsewhere. */
const RECORDS = new Set(['options', 'dataOptions', 'chosen']);

/** Every path through some JSON values, with the types found there: `answers[].estimate: null | number`. */
export function shapeOf(values: readonly unknown[]): string[] {
  const types = new Map<string, Set<string>>();
  function visit(value: unknown, path: string, field: string): void {
    const type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
    // JSON has no infinity, so an unbounded number is written as text.
    const unbounded = value === 'Infinity' || value === '-Infinity';
    types.set(path, (types.get(path) ?? new Set<string>()).add(unbounded ? 'number' : type));
    if (Array.isArray(value)) for (const item of value) visit(item, `${path}[]`, '');
    else if (typeof value === 'object' && value !== null && !RECORDS.has(field))
      for (const [key, item] of Object.entries(value)) visit(item, path ? `${path}.${key}` : key, key);
  }
  for (const value of values) visit(value, '', '');
  types.delete('');
  return [...types].map(([path, found]) => `${path}: ${[...found].sort().join(' | ')}`).sort();
}
