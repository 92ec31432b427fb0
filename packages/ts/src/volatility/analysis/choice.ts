import { RaError } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { throwIfCancelled, type RunContext } from '@ra/core/plugin';
import { ewma } from '../ewma.ts';
import type { FilteredGarch } from '../filter.ts';
import type { GarchFit } from '../fit.ts';

import { byCriterion, everyModel, fitFirst, tryCandidate, type GarchCandidate } from '../select.ts';
import { layOut } from '../layout.ts';
import { titleOf, type GarchSpecification } from '../specification.ts';
import type { VolatilityOptions } from './options.ts';

/** The model that answers, among those compared. */
export interface Choice {
  readonly model: FilteredGarch;
  /** Absent for EWMA, which estimates nothing. */
  readonly fit?: GarchFit;
  readonly title: string;
  /** Best first. */
  readonly candidates: readonly GarchCandidate[];
  /** How many of the latest values they were compared on. */
  readonly compared: number;
  /** Whether the criterion had any say. */
  readonly automatic: boolean;
}

/** Fifteen fits to more values than this would keep the first answer waiting. */
const LONGEST_COMPARISON = 10_000;

/**
 * Whether a model may be chosen unasked. EGARCH has spurious maxima in short samples, and with t innovations no
 * expected shortfall over several steps. IGARCH saves a parameter by assuming that volatility never settles.
 */
export function isSafeDefault(specification: GarchSpecification): boolean {
  const { model } = layOut(specification);
  return !model.caveat;
}

export function chooseModel(values: Float64Array, options: VolatilityOptions, context: RunContext): Choice {
  const { model: wanted, innovations, ar, ma, shockTerms, varianceTerms, decay } = options;
  const shared = { mean: { ar, ma }, order: [shockTerms, varianceTerms] } as const;
  if (wanted === 'ewma' && ((innovations ?? 'normal') !== 'normal' || ar + ma > 0)) {
    const message =
      'EWMA has normal innovations and no mean. IGARCH is the same recursion with any innovations and mean.';
    const actions = [{ label: 'Use IGARCH', options: { model: 'igarch' } }];
    throw new RaError('invalid-argument', message, { option: 'model', actions });
  }
  if (wanted === 'igarch' && varianceTerms === 0)
    throw invalidArgument('varianceTerms', 0, 'at least 1 for IGARCH');

  const sample = values.subarray(-LONGEST_COMPARISON);
  const isAllowed = (specification: GarchSpecification): boolean =>
    (wanted ? specification.volatility === wanted : isSafeDefault(specification)) &&
    specification.innovations === (innovations ?? specification.innovations);
  // A finding points to a safe model that fits far better. The rest are only for the table.
  const isCompared = (model: GarchSpecification): boolean =>
    options.compare && (!context.answersOnly || isSafeDefault(model));
  const specifications = everyModel(shared).filter((model) => isAllowed(model) || isCompared(model));
  if (!options.compare && specifications.length === 1) {
    const title = titleOf(specifications[0]);
    const fit = fitFirst(values, [{ specification: specifications[0], title }]);
    return { candidates: [], compared: 0, model: fit, fit, title, automatic: false };
  }
  const candidates = specifications.map((specification, i) => {
    throwIfCancelled(context.signal);
    context.progress(i / (specifications.length + 3), `Fitting ${titleOf(specification)}`);
    return tryCandidate(sample, specification);
  });
  const comparison = { candidates: candidates.sort(byCriterion(options.criterion)), compared: sample.length };
  if (wanted === 'ewma') {
    return {
      ...comparison,
      model: ewma(values, { decay }),
      title: `EWMA with decay ${decay}`,
      automatic: false,
    };
  }
  const allowed = candidates.filter(({ specification }) => isAllowed(specification));
  const fit = fitFirst(values, allowed);
  return { ...comparison, model: fit, fit, title: titleOf(fit.specification), automatic: allowed.length > 1 };
}
