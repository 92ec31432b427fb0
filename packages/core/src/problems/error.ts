import type { Action, Place } from './finding.ts';

/** The stable codes of `RaError`. Packages and plug-ins may add their own. */
export type ErrorCode =
  | 'invalid-argument'
  | 'missing-values'
  | 'too-few-observations'
  | 'constant-data'
  | 'not-converged'
  | 'ambiguous-dates'
  | 'no-numeric-column'
  | 'too-large'
  | 'unsuitable-data'
  | 'cancelled'
  | (string & {});

/** What a host can use to point at the cause of an error, or to offer its fix. */
export interface ErrorDetails {
  readonly place?: Place;
  /** The option at fault, or the one that settles the matter. */
  readonly option?: string;
  readonly actions?: readonly Action[];
}

/** What every ra function throws on bad input. The message names the value, the rule and the fix. */
export class RaError extends Error {
  override readonly name: 'RaError' = 'RaError' as const;
  readonly code: ErrorCode;
  readonly details: ErrorDetails;

  constructor(code: ErrorCode, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

/** Whether `error` is an `RaError`, also one from another copy of this package, where `instanceof` fails. */
export function isRaError(error: unknown): error is RaError {
  return error instanceof Error && error.name === 'RaError' && 'code' in error && 'details' in error;
}
