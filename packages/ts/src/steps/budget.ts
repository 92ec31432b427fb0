import { RaError } from '@ra/core';

/** About as many multiplications as take five to ten seconds. */
const MOST_WORK = 3e9;

/**
 * A limit on the work of a fit, so that high orders are refused and do not hang. It counts multiplications, not
 * time, so that the same call has the same outcome on any machine.
 */
export class Budget {
  spent = 0;
  private readonly limit: number;
  private readonly refusal: () => RaError;

  /** `usual` is what low orders could take on data of this length. Length alone is never a reason to refuse. */
  constructor(usual: number, refusal: () => RaError) {
    this.limit = Math.max(MOST_WORK, usual);
    this.refusal = refusal;
  }

  /** Refuses now if this much more work is to be expected. */
  expect(work: number): void {
    if (this.spent + work > this.limit) throw this.refusal();
  }

  spend(work: number): void {
    this.expect(work);
    this.spent += work;
  }
}

/** The refusal of a `Budget`. `task` is the subject of a sentence, and `remedy` is a whole one. */
export function tooSlow(task: string, remedy: string, option: string): RaError {
  return new RaError('too-large', `${task} would take too long. ${remedy}`, { option });
}
