import type { Distribution } from '../../distributions/distribution.ts';
import { truncated } from '../../distributions/truncated.ts';
import type { Family } from '../../families/family.ts';
import { distributionFamilies } from '../../families/list.ts';
import { logNormalFamily } from '../../families/log-normal.ts';
import { normalFamily } from '../../families/normal.ts';
import { studentTFamily } from '../../families/student-t.ts';
import { testFit } from '../../fits/diagnostics.ts';
import { fitDistribution, fittedDistribution } from '../../fits/fit.ts';
import type { FittedFamily } from '../../fits/fitter.ts';
import { parameterIntervals, tailRisk } from '../../fits/intervals.ts';
import { Recorder } from '../../kit/recorder.ts';
import { once, optional } from '../../kit/study.ts';
import { sortedCopy } from '../../numerics/order.ts';
import type { RunContext } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { familiesFor } from '../../plugin/registry.ts';
import { RaError } from '../../problems/error.ts';
import type { Estimate, TailRisk, TestResult } from '../../results.ts';
import { observedValues } from '../../series/observed.ts';
import type { GoodnessOfFit } from '../../statistics/goodness-of-fit.ts';
import { dAgostino, jarqueBera } from '../../statistics/normality.ts';
import { SHAPIRO_WILK_LIMIT, shapiroWilk } from '../../statistics/shapiro-wilk.ts';
import { checkSerialDependence, type SerialDependence } from '../serial-dependence.ts';
import { checkLevel, widenedRisk, type LevelCheck } from './checks.ts';
import type { DistributionOptions } from './options.ts';

/** A family whose fit converged. */
export interface Candidate {
  readonly family: Family;
  readonly fit: FittedFamily;
  /** That of a value that passes the deductible, if there is one, as all the data does. */
  readonly distribution: Distribution;
  /** Undefined where too many of the simulated samples could not be fitted. */
  tests(): GoodnessOfFit | undefined;
  /** The tests that only the normal distribution has. */
  normality(): Partial<Record<'shapiroWilk' | 'dAgostino' | 'jarqueBera', TestResult>>;
}

export interface Risk extends TailRisk {
  readonly level: number;
  readonly check: LevelCheck | undefined;
}

export interface Study {
  readonly dataset: Dataset;
  readonly options: DistributionOptions;
  readonly sorted: Float64Array;
  readonly isBasic: boolean;
  readonly candidates: readonly Candidate[];
  readonly chosen: Candidate;
  /** The chosen candidate and its two closest rivals, which are tested and drawn, in the order of `candidates`. */
  readonly leading: readonly Candidate[];
  readonly leftOut: readonly Family[];
  readonly risks: readonly Risk[];
  readonly dependence?: SerialDependence;
  readonly code: Recorder;
  parameterIntervals(): Record<string, Estimate>;
}

const BASIC: readonly Family[] = [normalFamily, logNormalFamily, studentTFamily];

/** From this many values the quick interval is all but the same as the profile one. */
const LONG = 50_000;

function candidateOf(
  fit: FittedFamily,
  family: Family,
  values: Float64Array,
  options: DistributionOptions,
  { signal }: RunContext,
): Candidate {
  const { truncatedBelow: below, resamples, seed } = options;
  const whole = fittedDistribution(fit);
  return {
    family,
    fit,
    distribution: below === undefined ? whole : truncated(whole, { below }),
    tests: once(() => optional(() => testFit(fit, { resamples, seed, signal, maxSampleSize: 500 }))),
    normality: () =>
      family === normalFamily && fit.censored + fit.truncated === 0
        ? {
            ...(values.length <= SHAPIRO_WILK_LIMIT && { shapiroWilk: shapiroWilk(values) }),
            dAgostino: dAgostino(values),
            jarqueBera: jarqueBera(values),
          }
        : {},
  };
}

export function study(dataset: Dataset, options: DistributionOptions, context: RunContext): Study {
  const { series, tail } = dataset;
  const { model, truncatedBelow, censoredAbove, confidence } = options;
  const values = observedValues(series.values, 'drop');
  const sorted = sortedCopy(values);
  const limits = { truncatedBelow, censoredAbove };
  const all = [...distributionFamilies, ...familiesFor(context.registry, 'amounts')];
  const named = all.find(({ id }) => id === model);
  const isPlain = (truncatedBelow ?? censoredAbove) === undefined && (!named || BASIC.includes(named));
  const isBasic = options.candidates ? options.candidates === 'basic' : isPlain;
  const families = all.filter(
    (family) =>
      family === named || ((!isBasic || BASIC.includes(family)) && (!family.positive || sorted[0] > 0)),
  );
  const candidates = families.flatMap((family, k) => {
    context.progress(k / (families.length + 1), `Fitting the ${family.name ?? family.title} distribution`);
    const fit = fitDistribution(values, { family, ...limits });
    // A fit may also put so little above the deductible that its share rounds to 0.
    const candidate = fit.converged && optional(() => candidateOf(fit, family, values, options, context));
    if (candidate) return [candidate];
    if (family !== named) return [];
    const hint = fit.findings[0]?.hint ?? 'Look for many equal values, or a wild one.';
    throw new RaError('not-converged', `The ${model} model could not be fitted. ${hint}`, {
      option: 'model',
    });
  });
  const ranked = candidates.toSorted(
    (a, b) => Number(b.family === named) - Number(a.family === named) || a.fit.aic - b.fit.aic,
  );
  const chosen = ranked.at(0);
  if (!chosen) {
    const message = 'No model could be fitted. Look for many equal values, or a wild one.';
    throw new RaError('not-converged', message, { option: 'model' });
  }

  context.progress(families.length / (families.length + 1), 'Finding the intervals');
  const intervals = { confidence, ...(values.length > LONG && { interval: 'delta' as const }) };
  const asked = { ...intervals, truncatedBelow, ...(tail === 'lower' && { tail }) };
  const code = new Recorder('@ra/core');
  const family = distributionFamilies.includes(chosen.family)
    ? `"${chosen.family.id}"`
    : code.refer(chosen.family);
  code.define(
    'fit',
    code.call('fitDistribution', ['series'], { ...limits, missing: 'drop' }, [`family: ${family}`]),
  );
  const whole = code.call('fittedDistribution', ['fit']);
  code.define(
    'distribution',
    truncatedBelow === undefined ? whole : code.call('truncated', [whole], { below: truncatedBelow }),
  );
  const risks = options.level.map((level) => {
    code.write(`console.log(${level}, ${code.call('tailRisk', ['fit', String(level)], asked)});`);
    const fitted = tailRisk(chosen.fit, level, asked);
    const check = checkLevel(fitted, level, sorted, tail, options);
    return { level, check, ...(check?.isMiscounted ? widenedRisk(check, tail) : fitted) };
  });
  code.write('console.log({ mean: distribution.mean() });');
  return {
    dataset,
    options,
    sorted,
    isBasic,
    candidates,
    chosen,
    leading: candidates.filter((candidate) => ranked.indexOf(candidate) < 3),
    leftOut: families.filter((family) => !candidates.some((candidate) => candidate.family === family)),
    risks,
    dependence: checkSerialDependence(series, values, sorted[sorted.length >> 1]),
    code,
    parameterIntervals: () => parameterIntervals<string>(chosen.fit, intervals),
  };
}
