import { isRaError } from '../problems/error.ts';

/** Puts off a computation until it is first asked for, and keeps its result. */
export function once<T>(compute: () => T): () => T {
  let kept: { readonly value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}

/** What a side result gives, or undefined where the data does not allow it. */
export function optional<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (isRaError(error) && error.code !== 'cancelled') return undefined;
    throw error;
  }
}
