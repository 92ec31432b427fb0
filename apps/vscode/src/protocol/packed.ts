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
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return replaceAll(value as ArrayLike<unknown>);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, replace(item)]));
}

function replaceAll(values: ArrayLike<unknown>): unknown[] {
  const copy: unknown[] = [];
  for (let i = 0; i < values.length; i++)
    copy.push(Number.isFinite(values[i]) ? values[i] : replace(values[i]));
  return copy;
}

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(replace(value)) as Packed<Value>;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function revive(value: object): unknown {
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (isObject(value[i])) value[i] = revive(value[i]);
    return value;
  }
  const record = value as Record<string, unknown>;
  const keys = Object.keys(value);
  if (keys.length === 1 && keys[0] === NUMBER) return Number(record[NUMBER]);
  for (const key of keys) {
    const item = record[key];
    if (isObject(item)) record[key] = revive(item);
  }
  return value;
}

/** The value again, with plain arrays for typed ones. */
export function unpack<Value>(text: Packed<Value>): Value {
  return (revive([JSON.parse(text)]) as [Value])[0];
}
