import { Recorder } from '../../kit/recorder.ts';
import { sampleMoments, type SampleMoments } from '../../numerics/moments.ts';
import { normalQuantile } from '../../numerics/normal.ts';
import { orderStatistic, quantileIndex } from '../../numerics/order.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { show } from '../../problems/checks.ts';
import { RaError } from '../../problems/error.ts';
import { literal } from '../../report/code.ts';
import type { Estimate } from '../../results.ts';
import { pickObservations } from '../../series/observed.ts';
import type { NamedSeries } from '../../series/series.ts';
import { fitLogistic, predictLogistic, type LogisticFit } from '../../statistics/logistic.ts';
import type { EventsOptions } from './options.ts';

export interface Pair {
  readonly outcome: NamedSeries;
  readonly covariate: NamedSeries;
}

export interface Study {
  readonly options: EventsOptions;
  readonly pair: Pair;
  /** Of the covariate. */
  readonly moments: SampleMoments;
  readonly fit: LogisticFit<string>;
  /** The values of the covariate to give the chance at. */
  readonly at: readonly number[];
  /** The rise of the covariate that the odds ratio is for. */
  readonly step: number;
  readonly code: Recorder;
  oddsRatio(): Estimate;
  chanceAt(value: number): Estimate;
}

const isBinary = ({ values }: NamedSeries): boolean =>
  values.every((value) => value === 0 || value === 1 || Number.isNaN(value)) &&
  values.includes(0) &&
  values.includes(1);

/** The two columns, or why there are none. The studied column takes whichever part it can. */
export function choosePair({ original, columns }: Dataset, options: EventsOptions): Pair | string {
  const all = [original, ...columns];
  const outcome = all.find((column) =>
    options.outcome === undefined
      ? column.name !== options.covariate && isBinary(column)
      : column.name === options.outcome,
  );
  if (!outcome)
    return 'It needs a column of 0s and 1s for whether the event happened. If the file has one, make it the studied column.';
  if (!isBinary(outcome))
    return `The outcome ${show(outcome.name)} must hold both 0s and 1s, and nothing else.`;
  const covariate = all.find(({ name }) => name !== outcome.name && name === (options.covariate ?? name));
  return covariate
    ? { outcome, covariate }
    : `It needs a second column to explain ${show(outcome.name)} with.`;
}

function completeRows({ outcome, covariate }: Pair): Pair {
  const rows = new Int32Array(outcome.values.length)
    .map((_, i) => i)
    .filter((i) => !Number.isNaN(outcome.values[i] + covariate.values[i]));
  return {
    outcome: { ...outcome, ...pickObservations(outcome, rows) },
    covariate: { ...covariate, ...pickObservations(covariate, rows) },
  };
}

function record(
  { outcome, covariate }: Pair,
  converged: boolean,
  at: readonly number[],
  step: number,
  confidence: number,
): Recorder {
  const code = new Recorder('@ra/core');
  for (const [variable, { name }] of Object.entries({ outcome, covariate }))
    code.define(variable, code.call('toSeries', ['table'], { column: name }, [], '@ra/io'));
  code.define('fit', `${code.use('fitLogistic')}(outcome, { covariates: { covariate }, missing: 'drop' })`);
  if (!converged) code.write('console.log(fit.findings);');
  else {
    code.write(
      `for (const value of ${literal(at)}) {`,
      `  const { estimate, lower, upper } = ${code.call('predictLogistic', ['fit', '{ covariate: value }'], { confidence })};`,
      "  console.log(value, 'chance in percent', [estimate, lower, upper].map((chance) => 100 * chance));",
      '}',
      `console.log({ oddsRatio: Math.exp(${step === 1 ? '' : `${step} * `}fit.params.covariate) });`,
    );
  }
  return code;
}

export function study(dataset: Dataset, options: EventsOptions): Study {
  const chosen = choosePair(dataset, options);
  if (typeof chosen === 'string') throw new RaError('unsuitable-data', chosen);
  const pair = completeRows(chosen);
  const { outcome, covariate } = pair;
  const { confidence } = options;
  const key = covariate.name === 'intercept' ? 'slope' : covariate.name;
  const fit = fitLogistic(outcome.values, { covariates: { [key]: covariate.values } });
  const moments = sampleMoments(covariate.values);
  const { min, max, sd, n } = moments;
  const at = options.at ?? [...new Set([min, orderStatistic(covariate.values, quantileIndex(n, 0.5)), max])];
  const step = sd >= 0.4 && sd < 100 ? 1 : Number(`1e${Math.floor(Math.log10(sd))}`);
  return {
    options,
    pair,
    moments,
    fit,
    at,
    step,
    code: record(pair, fit.converged, at, step, confidence),
    chanceAt: (value) => predictLogistic(fit, { [key]: value }, { confidence }),
    oddsRatio() {
      const z = -normalQuantile((1 - confidence) / 2);
      const [estimate, lower, upper] = [0, -z, z].map((score) =>
        Math.exp(step * (fit.params[key] + score * fit.standardErrors[key])),
      );
      return { estimate, lower, upper };
    },
  };
}
