import { sampleMean } from '@ra/core/internal/numerics';
import { pickObservations } from '@ra/core/internal/series';
import type { Dataset, Recorder } from '@ra/core/plugin';
import { decimalYears } from '../../blocks/calendar.ts';
import { fitGev, observedRows } from '../../fits/gev.ts';
import { extremesOf } from '../shared/extremes.ts';
import { dataOptionsOf } from '../shared/record.ts';
import { covariatesOf, formulaCode } from './formulas.ts';
import type { Options } from './options.ts';
import { withCovariate, type Subject } from './subject.ts';

export function blockSubject(dataset: Dataset, options: Options, code: Recorder): Subject {
  const extremes = extremesOf(dataset, options, code);
  const { starts, blocks, perYear, phases } = extremes;
  // A list of extremes is used with its gaps, as the code has it.
  const source = blocks ? extremes.series : dataset.series;
  const times = blocks ? starts : source.time;
  const year = times ? decimalYears(times) : source.values.map((_, i) => i + 1);
  code.define(
    'year',
    times
      ? code.call('decimalYears', [blocks ? 'extremes.starts' : 'extremes.time ?? []'])
      : 'extremes.values.map((_, i) => i + 1)',
  );
  if (phases.length >= 3) code.define('season', 'year');
  const { values, covariate, lost } = withCovariate(
    dataset,
    options.covariate,
    { name: 'extremes', values: source.values, indices: blocks && extremes.indices },
    code,
  );
  const settings = { ...dataOptionsOf(dataset), missing: 'drop' } as const;
  const rows = observedRows(values);
  const { time, lines, values: fitted } = pickObservations(source, rows);
  return {
    family: 'gev',
    source: { extremes },
    lost,
    column: options.covariate,
    year,
    season: year,
    covariate,
    dated: times !== undefined,
    clock: times ? 'year' : 'block',
    unit: extremes.unit,
    perYear,
    middle: Number(sampleMean(year.map((each) => each - Math.floor(each))).toFixed(2)),
    phases,
    seasons: phases.length,
    points: { name: source.name, unit: source.unit, values: fitted, lines, ...(times && { time }) },
    rows,
    observed: rows,
    positions: rows.map((row) => year[row]),
    chosen: { ...(!options.family && { family: 'gev' }), ...extremes.chosen },
    fit: (formula) =>
      fitGev(values, { ...settings, ...covariatesOf(formula, { year, season: year, covariate }) }),
    fitCode: (formula) =>
      code.call('fitGev', [covariate ? 'values' : 'extremes.values'], settings, formulaCode(formula)),
  };
}
