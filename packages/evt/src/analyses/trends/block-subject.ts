import type { Finding } from '@ra/core';
import { sampleMean } from '@ra/core/internal/numerics';
import { pickObservations } from '@ra/core/internal/series';
import { formatInteger, type Dataset } from '@ra/core/plugin';
import { decimalYears } from '../../blocks/calendar.ts';
import { fitGev, observedRows } from '../../fits/gev.ts';
import { dataOptionsOf, extremesOf, type Extremes } from '../extremes.ts';
import type { Program } from '../program.ts';
import { shortBlockFindings, splitSeasonFindings } from '../seasons.ts';
import { covariatesOf, formulaCode, uses } from './formulas.ts';
import type { Options } from './options.ts';
import { withCovariate, type Subject } from './subject.ts';

function unmodelledSeasons(extremes: Extremes): Finding[] {
  return shortBlockFindings(extremes)
    .filter(({ severity }) => severity === 'warning')
    .map((finding) => ({
      ...finding,
      actions: finding.actions?.filter(({ analysis }) => analysis !== 'trends'),
    }));
}

export function blockSubject(dataset: Dataset, options: Options, program: Program): Subject {
  const extremes = extremesOf(dataset, options, 20, program);
  const { starts, blocks, perYear, phases } = extremes;
  // A list of extremes is used with its gaps, as the program has it.
  const source = blocks ? extremes.series : dataset.series;
  const times = blocks ? starts : source.time;
  const year = times ? decimalYears(times) : source.values.map((_, i) => i + 1);
  program.define(
    'year',
    times
      ? program.call('decimalYears', [blocks ? 'extremes.starts' : 'extremes.time ?? []'])
      : 'extremes.values.map((_, i) => i + 1)',
  );
  if (phases.length >= 3) program.define('season', 'year');
  const { values, covariate, findings } = withCovariate(
    dataset,
    options.covariate,
    { name: 'extremes', values: source.values, indices: blocks && extremes.indices },
    program,
  );
  const settings = { ...dataOptionsOf(dataset), missing: 'drop' } as const;
  const rows = observedRows(values);
  const { time, lines, values: fitted } = pickObservations(source, rows);
  return {
    family: 'gev',
    description:
      rows.length < extremes.series.values.length
        ? `${formatInteger(rows.length)} of ${extremes.description}`
        : extremes.description,
    which: dataset.tail === 'upper' ? 'maxima' : 'minima',
    column: options.covariate,
    year,
    season: year,
    covariate,
    dated: times !== undefined,
    clock: times ? 'year' : 'block',
    unit: perYear >= 1 ? 'year' : 'block',
    perYear,
    middle: Number(sampleMean(year.map((each) => each - Math.floor(each))).toFixed(2)),
    phases,
    seasons: phases.length,
    points: { name: source.name, unit: source.unit, values: fitted, lines, ...(times && { time }) },
    rows,
    observed: rows,
    positions: rows.map((row) => year[row]),
    label: `Each ${extremes.block}'s extreme`,
    layers: [],
    chosen: { ...(!options.family && { family: 'gev' }), ...extremes.chosen },
    fit: (formula) =>
      fitGev(values, { ...settings, ...covariatesOf(formula, { year, season: year, covariate }) }),
    fitCode: (formula) =>
      program.call('fitGev', [covariate ? 'values' : 'extremes.values'], settings, formulaCode(formula)),
    findings: (formula) => [
      ...findings,
      ...extremes.findings,
      ...splitSeasonFindings(extremes),
      ...(uses(formula, 'season') ? [] : unmodelledSeasons(extremes)),
    ],
  };
}
