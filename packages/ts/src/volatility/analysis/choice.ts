import { RaError } from '@ra/core';
import { checkConverged, invalidArgument } from '@ra/core/internal';
import { throwIfCancelled, type TaskContext } from '@ra/core/plugin';
import { ewma } from '../ewma.ts';
import type { FilteredGarch } from '../filter.ts';
import { fitGarch, type GarchFit } from '../fit.ts';
import { fewestValues } from '../likelihood/estimate.ts';
import { lacksMoments } from '../paths.ts';
import { byCriterion, candidateOf, everyModel, type GarchCandidate } from '../select.ts';
import { dynamicsTitle, layOut, specify, titleOf, type GarchSpecification } from '../specification.ts';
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
 * Whether a model may be chosen unasked. EGARCH with t innovations has no expected shortfall over several
 * steps. IGARCH saves a parameter by assuming that volatility never settles, which flatters it in a short sample.
 */
export function isSafeDefault(specification: GarchSpecification): boolean {
  const layout = layOut(specification);
  return !lacksMoments({ layout }) && !layout.model.integrated;
}

export function chooseModel(values: Float64Array, options: VolatilityOptions, context: TaskContext): Choice {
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
  const specifications = everyModel(shared).filter((each) => fewestValues(layOut(each)) <= sample.length);
  const fits = specifications.map((specification, i) => {
    throwIfCancelled(context.signal);
    context.progress(i / (specifications.length + 3), `Fitting ${titleOf(specification)}`);
    return fitGarch(sample, specification);
  });
  fits.sort(byCriterion(options.criterion));
  const comparison = { candidates: fits.map(candidateOf), compared: sample.length };
  if (wanted === 'ewma') {
    return {
      ...comparison,
      model: ewma(values, { decay }),
      title: `EWMA with decay ${decay}`,
      automatic: false,
    };
  }

  const allowed = fits.filter(
    ({ specification }) =>
      (wanted ? specification.volatility === wanted : isSafeDefault(specification)) &&
      specification.innovations === (innovations ?? specification.innovations),
  );
  // Where nothing is allowed the data is too short, and fitting says by how much.
  const specification = allowed[0]?.specification ?? specify({ ...shared, volatility: wanted, innovations });
  const fit = (sample.length === values.length && allowed[0]) || fitGarch(values, specification);
  checkConverged({ ...fit, model: dynamicsTitle(specification) });
  return {
    ...comparison,
    model: fit,
    fit,
    title: titleOf(specification),
    automatic: !wanted || !innovations,
  };
}
