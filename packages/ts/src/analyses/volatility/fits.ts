import { RaError } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { once } from '@ra/core/internal/kit';
import { throwIfCancelled, type Recorder, type TaskContext } from '@ra/core/plugin';
import { ewma } from '../../volatility/ewma.ts';
import type { FilteredGarch } from '../../volatility/filter.ts';
import type { GarchFit } from '../../volatility/fit.ts';
import { VOLATILITY_MODELS, volatilityNames } from '../../volatility/models/list.ts';
import {
  byCriterion,
  checkAffordable,
  everyModel,
  fitFirst,
  tryCandidate,
  type Trial,
} from '../../volatility/select.ts';
import type { GarchModel } from '../../volatility/process.ts';
import { titleOf, type GarchSpecification } from '../../volatility/specification.ts';
import type { VolatilityOptions } from './options.ts';

/** The model that answers. */
export interface Choice {
  readonly model: FilteredGarch;
  /** Absent for EWMA, which estimates nothing. */
  readonly fit?: GarchFit;
  readonly title: string;
  /** Whether the criterion had any say. */
  readonly automatic: boolean;
}

/** The models of a study. Each is fitted once, when it is first needed. Lists have the best first. */
export interface Fits {
  readonly choice: () => Choice;
  /** The best of those that could have been chosen unasked, and how far the choice is behind it. */
  readonly rival: () => { readonly best: Trial; readonly gap: number } | undefined;
  /** Those that the options allow. */
  readonly contenders: () => readonly Trial[];
  readonly comparison: () => readonly Trial[];
  /** If a model that is not usually compared was asked for: each kind of model, with the chosen innovations. */
  readonly peers: () => readonly GarchModel[];
  /** How many of the latest values they are compared on. */
  readonly compared: number;
}

/** Fifteen fits to more values than this would keep the first answer waiting. */
const LONGEST_COMPARISON = 10_000;

function checkModelOptions({
  model,
  innovations = 'normal',
  ar,
  ma,
  varianceTerms,
}: VolatilityOptions): void {
  if (model === 'ewma') {
    if (innovations === 'normal' && ar + ma === 0) return;
    const message =
      'EWMA has normal innovations and no mean. IGARCH is the same recursion with any innovations and mean.';
    const actions = [{ label: 'Use IGARCH', options: { model: 'igarch' } }];
    throw new RaError('invalid-argument', message, { option: 'model', actions });
  }
  const { integrated, title } = VOLATILITY_MODELS[model ?? 'garch'];
  if (integrated && varianceTerms === 0) throw invalidArgument('varianceTerms', 0, `at least 1 for ${title}`);
}

export function fitsOf(
  values: Float64Array,
  options: VolatilityOptions,
  context: TaskContext,
  code: Recorder,
): Fits {
  checkModelOptions(options);
  const { model: wanted, innovations, ar, ma, shockTerms, varianceTerms, decay, criterion } = options;
  const requested = volatilityNames().filter((name) => name === wanted || options.candidates === 'all');
  const all = everyModel({ mean: { ar, ma }, order: [shockTerms, varianceTerms] }, requested);
  const isAutomatic = ({ volatility }: GarchSpecification): boolean => !VOLATILITY_MODELS[volatility].caveat;
  const allowed = all.filter(
    (each) =>
      (wanted ? each.volatility === wanted : isAutomatic(each)) &&
      each.innovations === (innovations ?? each.innovations),
  );

  const sample = values.subarray(-LONGEST_COMPARISON);
  const remedy =
    'Use fewer terms or fewer of the latest values, or name one model and its innovations and turn the comparison off.';
  checkAffordable(options.compare ? all : allowed, sample.length, remedy, 'compare');
  const tried = new Map<GarchSpecification, Trial>();
  const attempt = (specification: GarchSpecification): Trial => {
    let candidate = tried.get(specification);
    if (candidate) return candidate;
    throwIfCancelled(context.signal);
    context.progress(tried.size / (all.length + 3), `Fitting ${titleOf(specification)}`);
    tried.set(specification, (candidate = tryCandidate(sample, specification)));
    return candidate;
  };
  const ranked = (some: readonly GarchSpecification[]): Trial[] =>
    some.map(attempt).sort(byCriterion(criterion));

  const contenders = once(() => ranked(allowed));
  const choice = once((): Choice => {
    if (wanted === 'ewma') {
      code.define('model', code.call('ewma', ['data'], { decay }));
      return { model: ewma(values, { decay }), title: `EWMA with decay ${decay}`, automatic: false };
    }
    const automatic = allowed.length > 1;
    const fit = fitFirst(
      values,
      automatic ? contenders().map(({ specification }) => specification) : allowed,
    );
    const { volatility, order, innovations } = fit.specification;
    const mean = ar + ma > 0 ? { ar, ma } : undefined;
    code.define('model', code.call('fitGarch', ['data'], { mean, volatility, order, innovations }));
    return { model: fit, fit, title: titleOf(fit.specification), automatic };
  });
  const rival = once(() => {
    const used = all.find((each) => isSameModel(each, choice().fit?.specification));
    if (!used) return undefined;
    const [best] = ranked(all.filter(isAutomatic));
    return { best, gap: attempt(used)[criterion] - best[criterion] };
  });
  const peers = once(() => {
    if (!options.compare || !all.some(({ volatility }) => VOLATILITY_MODELS[volatility].onRequest)) return [];
    const alike = all.filter((each) => each.innovations === choice().model.specification.innovations);
    return alike.flatMap((each) => attempt(each).model ?? []);
  });
  return { choice, contenders, rival, peers, comparison: once(() => ranked(all)), compared: sample.length };
}

/** The models of one study share their mean and their order. */
export const isSameModel = (one: GarchSpecification, other: GarchSpecification | undefined): boolean =>
  one.volatility === other?.volatility && one.innovations === other.innovations;
