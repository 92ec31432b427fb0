import type { Dataset, Recorder } from '@ra/core/plugin';
import { decimalYears } from '../../blocks/calendar.ts';
import { exceedancesOf, recordOf, type ObservedRecord } from '../../clusters/record.ts';
import { observedRows } from '../../fits/gev.ts';
import { fitRecord } from '../../fits/gpd.ts';
import { peaksOf } from '../../fits/peaks.ts';
import { fitProcessRecord } from '../../fits/point-process.ts';
import { dataOptionsOf, pickNamed, recordFor } from '../shared/record.ts';
import { covariatesOf, formulaCode } from './formulas.ts';
import { familyOf, type Options } from './options.ts';
import { runOf, thresholdOf } from './peak-threshold.ts';
import { withCovariate, type Subject } from './subject.ts';

const SEASONS = 24;
const FEWEST_STEPS = 40;

/**
 * When each row is, in years, and the same in steps: a point process then has a few hundred rates to add up, and
 * not one for each row. Seasons move by the half month, and trends by the year, or less in a short record.
 */
function clockOf(
  { series: { values, time }, sampling }: ObservedRecord,
  observationsPerYear: number = NaN,
  code: Recorder,
): Record<'when' | 'year' | 'season', Float64Array> {
  const when = time ? decimalYears(time) : values.map((_, i) => 1 + i / observationsPerYear);
  const steps =
    sampling?.period === 'year'
      ? 1
      : 2 ** Math.max(0, Math.ceil(Math.log2(FEWEST_STEPS / (when[when.length - 1] - when[0]))));
  code.define(
    'when',
    time
      ? code.call('decimalYears', ['series.time ?? []'])
      : `series.values.map((_, i) => 1 + i / ${observationsPerYear})`,
  );
  code.define('year', `when.map((t) => (Math.floor(${steps} * t) + 0.5) / ${steps})`);
  code.define('season', `when.map((t) => (Math.round(${SEASONS} * t) % ${SEASONS}) / ${SEASONS})`);
  return {
    when,
    year: when.map((t) => (Math.floor(steps * t) + 0.5) / steps),
    season: when.map((t) => (Math.round(SEASONS * t) % SEASONS) / SEASONS),
  };
}

/** `count` rows at evenly spaced quantiles of the time of year, so that each season counts as often as it has rows. */
function rowsThroughYear(rows: readonly number[], season: Float64Array, count: number): number[] {
  const sorted = rows.toSorted((a, b) => season[a] - season[b]);
  return Array.from({ length: count }, (_, k) => sorted[Math.floor(((k + 0.5) * sorted.length) / count)]);
}

/**
 * An event without the covariate cannot be fitted, but it happened. This is the number of kept events a year at
 * which peaks come as often as in the whole list. A varying threshold, a quantile, is passed by the same share of both.
 */
function eventsPerYear(
  whole: ObservedRecord,
  kept: ObservedRecord,
  threshold: number | Float64Array,
): number {
  const share = (record: ObservedRecord): number =>
    exceedancesOf(record, threshold).length / record.observations;
  const ratio = typeof threshold === 'number' && share(kept) > 0 ? share(whole) / share(kept) : 1;
  return (ratio * whole.observations) / whole.years;
}

export function peakSubject(dataset: Dataset, options: Options, code: Recorder): Subject {
  const family = familyOf(dataset, options);
  const { varyingThreshold } = options;
  const { time } = dataset.series;
  const source = { name: 'series', values: dataset.series.values };
  const { values, covariate, lost } = withCovariate(dataset, options.covariate, source, code);
  const series = covariate ? { ...dataset.series, values } : dataset.series;
  const name = covariate ? code.define('record', '{ ...series, values }') : 'series';
  const reading = { ...dataOptionsOf(dataset), ...(covariate && { missing: 'drop' as const }) };
  const kept = covariate
    ? recordOf(series, { ...reading, observationsPerYear: options.observationsPerYear })
    : recordFor(dataset, options.observationsPerYear);
  const { when, year, season } = clockOf(kept, options.observationsPerYear, code);
  const { threshold, chosen } = thresholdOf(kept, { year, season }, reading, options, code);
  const lostEvents = kept.sampling?.record === 'events' && kept.observations < dataset.summary.count;
  const observationsPerYear = lostEvents
    ? eventsPerYear(recordFor(dataset), kept, threshold)
    : options.observationsPerYear;
  const record = lostEvents ? recordOf(series, { ...reading, observationsPerYear }) : kept;
  const exceedances = exceedancesOf(record, threshold).length;
  const run = options.run ?? runOf(record, exceedances, reading);
  const settings = { ...reading, observationsPerYear, ...(run > 0 && { decluster: { run } }) };
  const rows = peaksOf(record, { threshold, ...settings }).indices;
  const observed = observedRows(values);

  // A point process has a rate on every row, while a GPD is mixed over the peaks that it was fitted to.
  const typical =
    family === 'gpd'
      ? rowsThroughYear(rows, season, 2 * SEASONS)
      : rowsThroughYear(observed, season, SEASONS);
  const phases = typical.map((row) => Number(season[row].toFixed(4)));
  const thresholdIn = (varying: Float64Array, asked: number): number | number[] =>
    varyingThreshold === 'seasonal'
      ? typical.map((row) => varying[row])
      : (varying.findLast((value, row) => year[row] <= asked && !Number.isNaN(value)) ??
        varying[observed[0]]);
  return {
    family,
    source: { record, threshold, exceedances, run, when },
    lost,
    column: options.covariate,
    year,
    season,
    covariate,
    dated: time !== undefined,
    clock: 'year',
    unit: 'year',
    perYear: 1,
    middle: 0.5,
    phases,
    seasons: record.years < 2 ? 1 : new Set(phases.map((phase) => Math.round(12 * phase) % 12)).size,
    points: pickNamed(series, rows),
    rows,
    observed,
    positions: rows.map((row) => when[row]),
    chosen: { ...(!options.family && { family }), ...chosen, ...(options.run === undefined && { run }) },
    ...(family === 'gpd' &&
      typeof threshold !== 'number' && { thresholdIn: (asked) => thresholdIn(threshold, asked) }),
    fit(formula) {
      const all = { threshold, ...settings, ...covariatesOf(formula, { year, season, covariate }) };
      return (family === 'gpd' ? fitRecord : fitProcessRecord)(record, all, rows);
    },
    fitCode: (formula) =>
      code.call(family === 'gpd' ? 'fitGpd' : 'fitPointProcess', [name], settings, [
        'threshold',
        ...formulaCode(formula),
      ]),
  };
}
