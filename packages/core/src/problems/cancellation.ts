import { RaError } from './error.ts';

/** Tells long work to stop. An `AbortSignal` is one. */
export interface CancelSignal {
  readonly aborted: boolean;
}

/** Throws the `RaError` with code `cancelled` once the signal is set. */
export function throwIfCancelled(signal: CancelSignal | undefined): void {
  if (signal?.aborted) throw new RaError('cancelled', 'The work was cancelled.');
}
