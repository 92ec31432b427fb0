import { isRaError, RaError, type ErrorDetails } from '@ra/core';

export interface Request {
  readonly task: string;
  readonly input: unknown;
  /** Set to 1 to cancel. It is shared memory, because a busy worker reads no messages. */
  readonly cancelled: Int32Array;
}

/** An error as it crosses threads. Cloning one would lose its code and details. */
export interface PackedError {
  readonly message: string;
  readonly stack?: string;
  readonly code?: string;
  readonly details?: ErrorDetails;
}

export type Reply =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'result'; readonly output: unknown }
  | { readonly type: 'error'; readonly error: PackedError };

export function packError(error: unknown): PackedError {
  if (isRaError(error)) return { message: error.message, code: error.code, details: error.details };
  return error instanceof Error ? { message: error.message, stack: error.stack } : { message: String(error) };
}

export function unpackError({ message, stack, code, details }: PackedError): Error {
  if (code !== undefined) return new RaError(code, message, details);
  return Object.assign(new Error(message), stack ? { stack } : {});
}
