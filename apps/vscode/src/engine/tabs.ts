import {
  suitability,
  summaryAnalysis,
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

/** The analyses with their default options: the summary, and then the best suited first. */
export function rank(registry: Registry, dataset: Dataset): readonly Ranked[] {
  const score = ({ analysis, verdict }: Ranked): number => {
    if (!verdict.suits) return -1;
    return analysis.id === summaryAnalysis.id ? Infinity : (verdict.priority ?? 0);
  };
  const ranking =
    rankings.get(dataset) ??
    registry.analyses
      .map((analysis) => ({ analysis, verdict: judge(analysis, dataset) }))
      .sort((a, b) => score(b) - score(a));
  rankings.set(dataset, ranking);
  return ranking;
}
