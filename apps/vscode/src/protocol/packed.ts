declare const contents: unique symbol;

/**
 * A value as text. The connections between server, extension host and webview carry JSON, which has no NaN,
 * Infinity or typed array. As text, a report also passes through the extension host without being parsed.
 */
export type Packed<Value> = string & { readonly [contents]: Value };

const NUMBER = '$number';

// Walking a value before and after is several times quicker than giving JSON a replacer and a reviver.
function replace(value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : { [NUMBER]: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(replace);
  if (ArrayBuffer.isView(value)) return [...(value as Float64Array)].map(replace);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replace(item)]));
}

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(replace(value)) as Packed<Value>;
}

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
