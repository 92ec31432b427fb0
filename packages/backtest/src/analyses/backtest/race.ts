import { RaError } from '@ra/core';
import { throwIfCancelled, type RunContext } from '@ra/core/plugin';
import type { Entry } from './checks.ts';
import { rollTask, type Dropout, type Pairing, type RollInput } from './task.ts';

export interface Field {
  readonly entries: readonly Entry[];
  readonly dropouts: readonly Dropout[];
}

/** Tail by tail, so that the first rows hold every family, and come from the tails that need no search. */
function startingOrder(pairings: readonly Pairing[]): number[] {
  const turns = pairings.map(({ tail }) => pairings.findIndex((other) => other.tail === tail));
  return [...pairings.keys()].sort((a, b) => turns[a] - turns[b]);
}

/** Runs a task for each pairing. Results keep the pairings' order, so they are the same on any number of threads. */
export async function race(
  pairings: readonly Pairing[],
  shared: Pick<RollInput, 'losses' | 'options' | 'confidence'>,
  context: RunContext,
  onPartial: (field: Field) => void,
): Promise<Field> {
  const results = new Array<Entry | Dropout | undefined>(pairings.length);
  const fractions = new Float64Array(pairings.length);
  let finished = 0;
  const field = (): Field => ({
    entries: results.filter((result) => result !== undefined && 'record' in result),
    dropouts: results.filter((result) => result !== undefined && 'reason' in result),
  });
  function advance(index: number, fraction: number): void {
    fractions[index] = Math.max(fractions[index], fraction);
    const done = fractions.reduce((sum, part) => sum + part) / pairings.length;
    context.progress(done, `${finished} of ${pairings.length} models tested`);
  }
  async function run({ family, tail }: Pairing, index: number): Promise<void> {
    const input = { ...shared, family: family.id, tail: tail.id };
    const result = await context.runTask(rollTask, input, (fraction) => advance(index, fraction));
    throwIfCancelled(context.signal);
    results[index] = result;
    finished++;
    advance(index, 1);
    if ('record' in result && finished < pairings.length) onPartial(field());
  }

  const running: Promise<void>[] = [];
  for (const index of startingOrder(pairings)) {
    const task = run(pairings[index], index);
    running.push(task);
    // A host without threads has just done the whole task, so let its row appear before the next begins.
    await Promise.race([task, Promise.resolve()]).catch(() => undefined);
  }
  await Promise.all(running);
  const { entries, dropouts } = field();
  if (entries.length > 0) return { entries, dropouts };
  throw new RaError(
    'unsuitable-data',
    `No model could forecast this data. ${dropouts[0].title}: ${dropouts[0].reason}`,
  );
}
