import { optional } from '@ra/core/internal/kit';
import { sampleMoments } from '@ra/core/internal/numerics';
import { DAY } from '@ra/core/internal/series';
import type { AnswerQuantity, Dataset, Method } from '@ra/core/plugin';
import { fitMaxima } from '../../fits/maxima.ts';
import { staysAboveZero } from '../shared/checks.ts';
import { annualOf, periodOptions, supportsPeriod, type Annual } from '../shared/suitability.ts';

/** Beyond these, the shape of temperatures or water levels is more likely an accident of a short record. */
const [LEAST_SHAPE, MOST_SHAPE] = [-0.5, 0.15];

/** How well a year's extreme stands for its record: hardly if many years had no event, and less in a short one. */
function suitabilityOf({ extremes: { blocks, series, findings }, fit }: Annual): number {
  const { values } = series;
  const eventless =
    values.filter((value) => value === 0).length > 1 ||
    findings.some(({ code, severity }) => code === 'empty-blocks' && severity === 'warning') ||
    fit?.findings.some(({ code }) => code === 'tied-extremes');
  if (eventless) return 20;
  return !blocks ? 80 : values.length >= 20 ? 70 : 55;
}

const WEEK = 7;

/** Whether daily values have usually fallen well back a week after a year's extreme, as in a heat wave but not a lake. */
function hasBriefEvents({ series: { values }, sampling }: Dataset, { extremes }: Annual): boolean {
  if (sampling?.record !== 'regular' || Math.abs(sampling.step / DAY - 1) > 0.01) return false;
  const { sd } = sampleMoments(extremes.series.values);
  const brief = Array.from(extremes.indices).filter((row) =>
    [row - WEEK - 1, row + WEEK + 1].every((other) => Math.abs(values[row] - values[other]) > sd),
  );
  return brief.length >= 0.75 * extremes.indices.length;
}

/** Whether the record conflicts with the penalty, and is long enough for its own shape to be the safer one. */
function overrulesPrior({ tail }: Dataset, { extremes: { series } }: Annual): boolean {
  if (series.values.length < 50) return false;
  const penalized = optional(() => fitMaxima(series.values, { tail, method: 'penalized' }));
  return penalized?.findings.some(({ code }) => code === 'prior-conflict') ?? true;
}

export function maximaEstimates(dataset: Dataset, quantity: AnswerQuantity): Method[] {
  const annual = supportsPeriod(dataset, quantity) ? annualOf(dataset) : undefined;
  if (!annual) return [];
  const { choices, floodLike, fit } = annual;
  const title = `${dataset.series.time ? 'Annual' : 'Block'} ${dataset.tail === 'upper' ? 'maxima' : 'minima'}`;
  const best = suitabilityOf(annual);
  const method = (name: string, how: Method['options'], suitability: number, reason: string): Method => ({
    title: name,
    options: { ...choices, ...periodOptions(quantity), ...how },
    suitability,
    reason,
    figure: { id: 'return-levels', axis: 'y' },
  });
  const shape = fit?.params.shape ?? NaN;
  const regular = shape > LEAST_SHAPE && shape <= MOST_SHAPE;
  // Low flows and strengths do end abruptly, at 0.
  if (staysAboveZero(dataset) && !fit)
    return [
      method(
        `${title}, L-moments`,
        { method: 'l-moments' },
        best,
        'Maximum likelihood fails on these extremes, so L-moments are used.',
      ),
    ];
  const single = 'One extreme for each block is not misled by seasons or long events.';
  if (!floodLike && regular && hasBriefEvents(dataset, annual)) {
    const why =
      'Extreme spells here last only days, so the two worst of each year are separate events, and say more than one.';
    return [
      method('Two extremes a year', { largest: 2, separation: WEEK }, best, why),
      method(title, {}, best - 1, single),
    ];
  }
  if (!floodLike && (regular || (staysAboveZero(dataset) && shape < 0)))
    return [method(title, {}, best, single)];
  const why = floodLike
    ? 'Like floods and rain, these vary by a large share of their size, so the shape of the tail is drawn towards what such records usually have.'
    : 'The record alone gives the tail an unusual shape, so it is drawn towards what long records have.';
  const free = 'It takes the shape of the tail from this record alone, which a few values can sway.';
  if (fit && overrulesPrior(dataset, annual)) {
    const own = 'The record is long, and its tail is clearly not of the usual shape, so it keeps its own.';
    return [
      method(`${title}, free shape`, {}, best, own),
      method(`${title}, usual shape`, { method: 'penalized' }, 10, why),
    ];
  }
  return [
    method(`${title}, usual shape`, { method: 'penalized' }, best, why),
    ...(fit ? [method(`${title}, free shape`, {}, 10, free)] : []),
  ];
}
