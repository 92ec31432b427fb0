import { isRaError, RaError, type Forecaster } from '@ra/core';
import {
  throwIfCancelled,
  type ForecasterFamily,
  type Registry,
  type TailEstimator,
  type Task,
} from '@ra/core/plugin';
import type { RollingOptions } from '../../rolling/plan.ts';
import { rollingForecast } from '../../rolling/rolling.ts';
import { examine, type Entry } from './checks.ts';

export interface Pairing {
  readonly id: string;
  readonly family: ForecasterFamily;
  readonly tail: TailEstimator;
}

export interface RollInput {
  readonly family: string;
  readonly tail: string;
  readonly losses: Pick<Entry['record'], 'time' | 'lines'> & { readonly values: Float64Array };
  readonly options: RollingOptions & { readonly seed: number };
  readonly confidence: number;
}

/** A model that gave no record that can stand beside the others. */
export interface Dropout extends Pick<Entry, 'id' | 'title'> {
  readonly reason: string;
}

function choose<Item extends { id: string }>(
  option: string,
  installed: readonly Item[],
  list?: string,
): Item[] {
  const ids =
    list
      ?.split(',')
      .map((id) => id.trim())
      .filter(Boolean) ?? [];
  const unknown = ids.find((id) => !installed.some((item) => item.id === id));
  if (unknown === undefined) return installed.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const message = `${JSON.stringify(unknown)} is not among the installed ${option}: ${installed.map(({ id }) => id).join(', ')}.`;
  throw new RaError('invalid-argument', message, { option });
}

/** Every family with every tail estimator, or those in the comma-separated lists. */
export function pairingsOf(registry: Registry, families?: string, tails?: string): Pairing[] {
  const estimators = choose('tails', registry.tailEstimators, tails);
  const pairings = choose('families', registry.forecasters, families).flatMap((family) =>
    estimators.map((tail) => ({ id: `${family.id}-${tail.id}`, family, tail })),
  );
  if (pairings.length > 0) return pairings;
  throw new RaError('unsuitable-data', 'No forecaster is installed. Add the plug-in of @ra/core or @ra/ts.');
}

/**
 * Ends the roll, with an error that `rollingForecast` does not bridge, if the first window fails, or more than ten
 * and a fifth of those so far. Such a record would be mostly stand-ins, and failing fits are the slowest.
 */
function givingUp(forecaster: Forecaster): Forecaster {
  function watch<Input extends unknown[], Output>(
    step: (...input: Input) => Output,
  ): (...input: Input) => Output {
    let calls = 0;
    let failures = 0;
    return (...input) => {
      calls++;
      try {
        return step(...input);
      } catch (error) {
        if (!isRaError(error) || (++failures <= Math.max(10, calls / 5) && calls > 1)) throw error;
        const where = calls === 1 ? 'the first window' : `${failures} of the first ${calls} windows`;
        throw new Error(`It failed in ${where}: ${error.message}`, { cause: error });
      }
    };
  }
  const { id, title } = forecaster;
  const fit = forecaster.fit && watch(forecaster.fit.bind(forecaster));
  return { id, title, fit, forecast: watch(forecaster.forecast.bind(forecaster)) };
}

/** Rolls and tests one pairing. Functions cannot cross threads, so it is named by its ids. */
export const rollTask: Task<RollInput, Entry | Dropout> = {
  id: 'backtest-roll',
  run(input, { registry, signal, progress }) {
    const [{ id, family, tail }] = pairingsOf(registry, input.family, input.tail);
    const name = { id, title: `${family.title} + ${tail.title}` };
    try {
      const record = rollingForecast(input.losses, givingUp(family.create(tail)), {
        ...input.options,
        signal,
        onProgress: progress,
      });
      return examine(name, record, { seed: input.options.seed, confidence: input.confidence });
    } catch (error) {
      // One model's failure, or a fault in one plug-in, must not cost the others their rows.
      throwIfCancelled(signal);
      return { ...name, reason: error instanceof Error ? error.message : String(error) };
    }
  },
};
