import { RaError, type Data, type Estimate, type RandomOptions, type Rng } from '@ra/core';
import {
  checkChoice,
  checkInteger,
  checkLevel,
  checkOptions,
  invalidArgument,
  resolveRng,
} from '@ra/core/internal/checks';
import { normalQuantile } from '@ra/core/internal/numerics';
import { clusterStarts, measure, type Span } from './decluster.ts';
import { gapSums, intervalsIndex, type GapSums } from './intervals-estimator.ts';
import {
  checkThreshold,
  exceedancesOf,
  ranksOf,
  recordOf,
  type ObservedRecord,
  type RecordOptions,
  type Threshold,
} from './record.ts';

/** Options of `extremalIndex`. */
export interface ExtremalIndexOptions extends RecordOptions, RandomOptions {
  readonly threshold: Threshold;
  /** `'intervals'` by default, which needs neither `run` nor `block`. */
  readonly method?: 'intervals' | 'runs' | 'blocks';
  readonly run?: Span;
  readonly block?: Span;
  /** 0.95 by default. */
  readonly confidence?: number;
  /** For the bootstrap of whole clusters or blocks; 499 by default. */
  readonly resamples?: number;
}

/** An estimator as a function of three sums over independent units, which is all that a bootstrap needs. */
interface Estimator {
  readonly units: readonly GapSums[];
  readonly of: (sums: GapSums) => number;
}

function byClusters(
  record: ObservedRecord,
  exceedances: number[],
  { method, run }: ExtremalIndexOptions,
): Estimator {
  const { starts } = clusterStarts(record, exceedances, { run });
  const ends = starts.map((_, cluster) => starts[cluster + 1] ?? exceedances.length);
  if (method === 'runs') {
    return {
      units: starts.map((start, cluster) => [1, ends[cluster] - start, 0]),
      of: ([clusters, count]) => clusters / count,
    };
  }
  // Each cluster takes the gap that follows it.
  const ranks = ranksOf(record, exceedances);
  return {
    units: starts.map((start, cluster) => gapSums(ranks, start, Math.min(ends[cluster], ranks.length - 1))),
    of: intervalsIndex,
  };
}

/** log(1 - share of blocks with an exceedance) / (block length × log(1 - share of exceedances)). */
function byBlocks(record: ObservedRecord, exceedances: number[], block: Span | undefined): Estimator {
  const { values } = record.series;
  const { length, positions } = measure(record, Array.from(values.keys()), 'block', block);
  const blocks = new Map<number, GapSums>();
  for (let i = 0, next = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    const key = Math.floor(positions[i] / length);
    const sums = blocks.get(key) ?? [0, 0, 0];
    blocks.set(key, sums);
    sums[2]++;
    if (exceedances[next] !== i) continue;
    sums[0] = 1;
    sums[1]++;
    next++;
  }
  const units = [...blocks.values()];
  if (units.every(([hit]) => hit === 1)) {
    throw invalidArgument('block', block, 'short enough that some blocks have no exceedance');
  }
  const of = ([hit, count, size]: GapSums): number =>
    Math.min(1, (units.length * Math.log1p(-hit / units.length)) / (size * Math.log1p(-count / size)));
  return { units, of };
}

function total({ units }: Estimator, rng?: Rng): GapSums {
  const sums: GapSums = [0, 0, 0];
  for (let i = 0; i < units.length; i++) {
    const unit = units[rng ? rng.integer(units.length) : i];
    for (let k = 0; k < 3; k++) sums[k] += unit[k];
  }
  return sums;
}

/** `extremalIndex` on a record that has been checked. */
export function extremalIndexOf(record: ObservedRecord, options: ExtremalIndexOptions): Estimate {
  const method = checkChoice('method', options.method ?? 'intervals', ['intervals', 'runs', 'blocks']);
  const needed = { intervals: '', runs: 'run', blocks: 'block' }[method];
  for (const name of ['run', 'block'] as const) {
    if ((options[name] === undefined) === (name !== needed)) continue;
    throw invalidArgument(
      name,
      options[name],
      `${name === needed ? 'given' : 'left out'} for the method '${method}'`,
    );
  }
  const tail = (1 - checkLevel('confidence', options.confidence ?? 0.95)) / 2;
  const exceedances = exceedancesOf(record, checkThreshold(record, options.threshold));
  const count = exceedances.length;
  if (count < 5) {
    throw new RaError(
      'too-few-observations',
      `The extremal index needs at least 5 exceedances, but the data has ${count}.`,
      { option: 'threshold' },
    );
  }
  const estimator =
    method === 'blocks'
      ? byBlocks(record, exceedances, options.block)
      : byClusters(record, exceedances, options);
  const estimate = estimator.of(total(estimator));
  const rng = resolveRng(options);
  const draws = new Float64Array(checkInteger('resamples', options.resamples ?? 499, 39))
    .map(() => estimator.of(total(estimator, rng)))
    .filter((draw) => !Number.isNaN(draw))
    .sort();
  const rank = Math.max(0, Math.floor((draws.length + 1) * tail) - 1);
  // Where no cluster was seen, the bootstrap has none to draw. Wilson's bound for a share of 1 still holds.
  const ceiling = count / (count + normalQuantile(tail) ** 2);
  return {
    estimate,
    lower: Math.min(draws[rank], estimate, ceiling),
    upper: Math.max(draws[draws.length - 1 - rank], estimate),
  };
}

/**
 * One over the mean size of a cluster of extremes, so 1 without clustering; evd's `exi`, extRemes'
 * `extremalindex`. The interval comes from a bootstrap of whole clusters or blocks.
 *
 * @example extremalIndex(losses, { threshold: 2 }) // { estimate, lower, upper }
 */
export function extremalIndex(data: Data, options: ExtremalIndexOptions): Estimate {
  checkOptions(options, [
    'threshold',
    'method',
    'run',
    'block',
    'confidence',
    'resamples',
    'seed',
    'rng',
    'tail',
    'missing',
  ]);
  return extremalIndexOf(recordOf(data, options), options);
}
