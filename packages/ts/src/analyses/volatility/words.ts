import { stepName } from '@ra/core/internal/series';
import type { Sample } from './sample.ts';

interface Words {
  /** One value and several: "return", "returns". */
  readonly noun: string;
  readonly nouns: string;
  /** A value at the bad end: "loss", or for rates "rise". */
  readonly loss: string;
  /** "trading day", or "step" where no word fits. */
  readonly step: string;
}

export function wordsFor({ kind, isFinancial, tail, sampling }: Sample): Words {
  const step = stepName(sampling).replace(/observation|event/, 'step');
  if (!isFinancial) return { noun: 'value', nouns: 'values', loss: 'value', step };
  if (kind === 'rates')
    return { noun: 'change', nouns: 'changes', loss: tail === 'upper' ? 'rise' : 'fall', step };
  if (kind === 'profit-and-loss')
    return { noun: 'profit or loss', nouns: 'profits and losses', loss: 'loss', step };
  return { noun: 'return', nouns: 'returns', loss: 'loss', step };
}
