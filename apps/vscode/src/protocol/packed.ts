declare const contents: unique symbol;

/**
 * A value as text. The connections between server, extension host and webview carry JSON, which has no NaN,
 * Infinity or typed array. As text, a report also passes through the extension host without being parsed.
 */
export type Packed<Value> = string & { readonly [contents]: Value };

const NUMBER = '$number';

function replace(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return typeof value === 'number' && !Number.isFinite(value) ? { [NUMBER]: String(value) } : value;
}

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(value, replace) as Packed<Value>;
}

// Several times quicker than a reviver, which JSON.parse would call for every number.
function revive(value: object): unknown {
  const record = value as Record<string, unknown>;
  const keys = Array.isArray(value) ? value.keys() : Object.keys(value);
  if (Array.isArray(keys) && keys.length === 1 && keys[0] === NUMBER) return Number(record[NUMBER]);
  for (const key of keys) {
    const item = record[key];
    if (typeof item === 'object' && item !== null) record[key] = revive(item);
  }
  return value;
}

/** The value again, with plain arrays for typed ones. */
export function unpack<Value>(text: Packed<Value>): Value {
  return (revive([JSON.parse(text)]) as [Value])[0];
}
