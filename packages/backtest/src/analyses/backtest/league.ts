import { binomialTest, type BinomialTest } from '../../coverage/binomial.ts';
import { trafficLight, type TrafficLight } from '../../coverage/traffic-light.ts';
import { dieboldMarianoTest, type DieboldMarianoTest } from '../../scores/diebold-mariano.ts';
import { fisslerZiegelScore, quantileScore, type ScoreName } from '../../scores/scores.ts';
import { CHECKS, hasPositiveShortfall, significanceOf, type Check, type Entry } from './checks.ts';
import type { BacktestOptions } from './options.ts';
import { ENOUGH_POWER, powerAgainstDouble } from './power.ts';

/**
 * `'unproven'`: no test rejects it, but the record is too short to tell. `'doubtful'`: a test rejects it, but no more
 * strongly than one among so many tests does by chance.
 */
export type Verdict = 'holds' | 'unproven' | 'doubtful' | 'fails';

/** Supervisors count violations in the latest 250 days. */
export const BASEL_DAYS = 250;

export interface Rules extends BacktestOptions {
  /** Whether Basel's multiplier means anything: it is for 99% forecasts of one day's financial loss. */
  readonly hasMultiplier: boolean;
}

export interface Standing extends Entry {
  readonly verdict: Verdict;
  /** The deciding checks that reject it, the strongest first. */
  readonly rejectedBy: readonly Check[];
  readonly coverage: BinomialTest;
  readonly light: TrafficLight;
  /** Of the latest 250 forecasts, if there are so many. */
  readonly latest?: Pick<TrafficLight, 'zone' | 'violations'> & { readonly multiplier?: number };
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
  /** See `powerAgainstDouble`. */
  readonly power: number;
}

function latestOf({ record }: Entry, { hasMultiplier }: Rules): Standing['latest'] {
  if (record.losses.length < BASEL_DAYS) return undefined;
  const { zone, violations, multiplier } = trafficLight(record, { latest: BASEL_DAYS });
  return { zone, violations, ...(hasMultiplier && { multiplier }) };
}

function standingOf(entry: Entry, options: Rules, power: number): Standing {
  const { confidence } = options;
  const significance = significanceOf(confidence);
  const { record, pValues } = entry;
  const pValueOf = ({ id }: Check): number => pValues[id] ?? 1;
  const deciding = CHECKS.filter(({ id, fault }) => fault && pValues[id] !== null);
  const rejectedBy = deciding
    .filter((check) => pValueOf(check) < significance)
    .sort((a, b) => pValueOf(a) - pValueOf(b));
  const fails = rejectedBy.some((check) => pValueOf(check) < significance / deciding.length);
  const unrejected = power < ENOUGH_POWER ? 'unproven' : 'holds';
  return {
    ...entry,
    verdict: fails ? 'fails' : rejectedBy.length > 0 ? 'doubtful' : unrejected,
    rejectedBy,
    coverage: binomialTest(record, { confidence }),
    light: trafficLight(record),
    latest: latestOf(entry, options),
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

/** The joint score serves only if it can rank every model that is still in the running. */
function canScoreJointly(standings: readonly Standing[]): boolean {
  const joint = ({ scores }: Standing): number => scores['fissler-ziegel'];
  const passing = standings.filter(({ verdict }) => verdict !== 'fails');
  const running = passing.length > 0 ? passing : standings;
  return !standings.map(joint).some(Number.isNaN) && running.map(joint).every(Number.isFinite);
}

/** `known` keeps each entry's standing from one call to the next, while the table fills. */
export function leagueOf(
  entries: readonly Entry[],
  options: Rules,
  known: Map<Entry, Standing> = new Map(),
): League {
  const { level, confidence, score: asked } = options;
  const significance = significanceOf(confidence);
  const power = powerAgainstDouble(entries[0].record.losses.length, level, significance);
  const unranked = entries.map((entry) => {
    const standing = known.get(entry) ?? standingOf(entry, options, power);
    known.set(entry, standing);
    return standing;
  });
  const score = canScoreJointly(unranked) ? (asked ?? 'fissler-ziegel') : 'quantile';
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
  return { standings: [leader, ...others], score, significance, power };
}

/** Whether the leader's score is significantly better than this model's. */
export const isBeaten = ({ comparison }: Standing, { significance }: League): boolean =>
  comparison !== undefined && comparison.adjustedPValue < significance && comparison.statistic < 0;

/** Whether this model, which must then fail the tests, scores significantly better than the leader. */
export const isAhead = ({ comparison }: Standing, { significance }: League): boolean =>
  comparison !== undefined && comparison.adjustedPValue < significance && comparison.statistic > 0;

/** The checks that reject a model but have no say in its verdict. */
export const objectorsTo = ({ pValues }: Standing, { significance }: League): Check[] =>
  CHECKS.filter(({ id, fault }) => !fault && (pValues[id] ?? 1) < significance);

export const SCORE_TITLES: Readonly<Record<ScoreName, string>> = {
  quantile: 'quantile score',
  'fissler-ziegel': 'Fissler-Ziegel score',
};
