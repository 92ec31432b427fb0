import {
  suitability,
  type Analysis,
  type Dataset,
  type OptionValues,
  type Registry,
  type Suitability,
} from '@ra/core/plugin';
import { toProblem } from '../protocol/view.ts';

export interface Ranked {
  readonly analysis: Analysis;
  readonly verdict: Suitability;
}

/** Stored options may have gone bad, and a third party's `suits` may throw. Neither costs the other tabs. */
export function judge(analysis: Analysis, dataset: Dataset, options = (): OptionValues => ({})): Suitability {
  try {
    return suitability(analysis, dataset, options());
  } catch (error) {
    return { suits: false, reason: toProblem(error).message };
  }
}

const rankings = new WeakMap<Dataset, readonly Ranked[]>();

/** The analyses with their default options, best suited first. The first is the one that `ra FILE` runs. */
export function rank(registry: Registry, dataset: Dataset): readonly Ranked[] {
  const score = ({ verdict }: Ranked): number => (verdict.suits ? (verdict.priority ?? 0) : -1);
  const ranking =
    rankings.get(dataset) ??
    registry.analyses
      .map((analysis) => ({ analysis, verdict: judge(analysis, dataset) }))
      .sort((a, b) => score(b) - score(a));
  rankings.set(dataset, ranking);
  return ranking;
}
