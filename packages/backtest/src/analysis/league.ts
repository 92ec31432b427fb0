import { binomialTest, type BinomialTest } from '../coverage/binomial.ts';
import { trafficLight, type TrafficLight } from '../coverage/traffic-light.ts';
import { dieboldMarianoTest, type DieboldMarianoTest } from '../scores/diebold-mariano.ts';
import { fisslerZiegelScore, quantileScore, type ScoreName } from '../scores/scores.ts';
import { CHECKS, hasPositiveShortfall, type Check, type Entry } from './examine.ts';
import type { BacktestOptions } from './options.ts';

/** `'doubtful'`: a test rejects it, but no more strongly than one among so many tests does by chance. */
export type Verdict = 'holds' | 'doubtful' | 'fails';

export interface Standing extends Entry {
  readonly verdict: Verdict;
  /** The deciding checks that reject it, the strongest first. */
  readonly rejectedBy: readonly Check[];
  readonly coverage: BinomialTest;
  readonly light: TrafficLight;
  readonly scores: Readonly<Record<ScoreName, number>>;
  /** The leader against this model. The leader has none, nor has a model with an infinite score. */
  readonly comparison?: DieboldMarianoTest & { readonly adjustedPValue: number };
}

export interface League {
  /** The models that do not fail by score, and then those that do. */
  readonly standings: readonly Standing[];
  readonly score: ScoreName;
  /** The p-value below which a test rejects. */
  readonly significance: number;
}

function standingOf(entry: Entry, confidence: number, significance: number): Standing {
  const { record, pValues } = entry;
  const pValueOf = ({ id }: Check): number => pValues[id] ?? 1;
  const deciding = CHECKS.filter(({ id, fault }) => fault && pValues[id] !== null);
  const rejectedBy = deciding
    .filter((check) => pValueOf(check) < significance)
    .sort((a, b) => pValueOf(a) - pValueOf(b));
  const fails = rejectedBy.some((check) => pValueOf(check) < significance / deciding.length);
  return {
    ...entry,
    verdict: fails ? 'fails' : rejectedBy.length > 0 ? 'doubtful' : 'holds',
    rejectedBy,
    coverage: binomialTest(record, { confidence }),
    light: trafficLight(record),
    scores: {
      quantile: quantileScore(record),
      'fissler-ziegel': hasPositiveShortfall(record) ? fisslerZiegelScore(record) : NaN,
    },
  };
}

/** Holm's p-values, which allow for the number of comparisons. */
export function holm(pValues: readonly number[]): number[] {
  const order = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = [...pValues];
  let highest = 0;
  order.forEach((index, rank) => {
    highest = Math.max(highest, (order.length - rank) * pValues[index]);
    adjusted[index] = Math.min(1, highest);
  });
  return adjusted;
}

export function leagueOf(entries: readonly Entry[], { confidence, score: asked }: BacktestOptions): League {
  const significance = Number((1 - confidence).toPrecision(12));
  const unranked = entries.map((entry) => standingOf(entry, confidence, significance));
  const joint = unranked.map(({ scores }) => scores['fissler-ziegel']);
  const canBeJoint = !joint.some(Number.isNaN) && joint.some(Number.isFinite);
  const score = canBeJoint ? (asked ?? 'fissler-ziegel') : 'quantile';
  const isScored = ({ scores }: Standing): boolean => Number.isFinite(scores[score]);
  const tier = (standing: Standing): number =>
    isScored(standing) ? Number(standing.verdict === 'fails') : 2;
  const [leader, ...rest] = unranked.sort(
    (a, b) => tier(a) - tier(b) || a.scores[score] - b.scores[score] || 0,
  );

  const tests = rest
    .filter(isScored)
    .map(({ record }) => dieboldMarianoTest(leader.record, record, { score, confidence }));
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  const others = rest.map((standing, k) =>
    k < tests.length ? { ...standing, comparison: { ...tests[k], adjustedPValue: adjusted[k] } } : standing,
  );
  return { standings: [leader, ...others], score, significance };
}

/** Whether the leader's score is significantly better than this model's. */
export const isBeaten = ({ comparison }: Standing, { significance }: League): boolean =>
  comparison !== undefined && comparison.adjustedPValue < significance && comparison.statistic < 0;

export const SCORE_TITLES: Readonly<Record<ScoreName, string>> = {
  quantile: 'quantile score',
  'fissler-ziegel': 'Fissler-Ziegel score',
};
