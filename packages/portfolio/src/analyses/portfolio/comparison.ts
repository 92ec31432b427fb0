import { isRaError, type RaError, type Distribution } from '@ra/core';
import { throwIfCancelled, type RunContext } from '@ra/core/plugin';
import type { LossDistribution, RiskPair, SampledLossDistribution } from '../../losses/contract.ts';
import { riskOf } from '../../losses/diversification.ts';
import { METHODS, type Inputs, type Method, type MethodId } from './methods.ts';

/** One method's figures. */
export interface Compared extends RiskPair {
  readonly id: MethodId | 'historical-gpd';
  readonly title: string;
  /** Absent for the GPD tail, which cannot be chosen. */
  readonly method?: Method;
  readonly distribution: Distribution;
  readonly errors?: RiskPair;
}

/** The methods side by side, and those that could not be run. */
export interface Comparison {
  readonly compared: readonly Compared[];
  readonly failures: readonly { readonly title: string; readonly error: RaError }[];
}

export const isSampled = (losses: Distribution): losses is SampledLossDistribution =>
  'standardErrors' in losses;

export function describeMethod(
  id: Compared['id'],
  title: string,
  distribution: Distribution,
  level: number,
): Compared {
  return {
    id,
    title,
    method: METHODS[id as MethodId],
    distribution,
    ...riskOf(distribution, level),
    ...(isSampled(distribution) && { errors: distribution.standardErrors(level) }),
  };
}

/** Every method that can be run, in order. One that cannot does not stop the rest. */
export function compareMethods(
  inputs: Inputs,
  known: Partial<Record<MethodId, LossDistribution>> & { historical: SampledLossDistribution },
  level: number,
  context: RunContext,
): Comparison {
  const ids = (Object.keys(METHODS) as MethodId[]).filter(
    (id) => id !== 'factor' || known.factor || inputs.changes.length > 2,
  );
  const candidates = ids.map((id): [Compared['id'], string, () => Distribution] => [
    id,
    METHODS[id].title,
    () => known[id] ?? METHODS[id].build(inputs),
  ]);
  const tail = context.registry.tailEstimators.find(({ id }) => id === 'gpd');
  if (tail && level > 0.9 && known.historical.losses.length >= 250 * inputs.horizon) {
    candidates.splice(1, 0, [
      'historical-gpd',
      'Historical, with a GPD tail',
      () => tail.fit(known.historical.losses),
    ]);
  }
  const compared: Compared[] = [];
  const failures: { title: string; error: RaError }[] = [];
  candidates.forEach(([id, title, build], k) => {
    throwIfCancelled(context.signal);
    context.progress(k / candidates.length, title);
    try {
      compared.push(describeMethod(id, title, build(), level));
    } catch (error) {
      if (!isRaError(error) || error.code === 'cancelled') throw error;
      failures.push({ title, error });
    }
  });
  return { compared, failures };
}
