import type { AnswerQuantity, Dataset, Method } from '@ra/core/plugin';
import { annualOf, periodOptions, supportsPeriod, type Annual } from '../shared/suitability.ts';

/** Beyond these, the shape of temperatures or water levels is more likely an accident of a short record. */
const [LEAST_SHAPE, MOST_SHAPE] = [-0.5, 0.25];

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

export function maximaEstimates(dataset: Dataset, quantity: AnswerQuantity): Method[] {
  const annual = supportsPeriod(dataset, quantity) ? annualOf(dataset) : undefined;
  if (!annual) return [];
  const { choices, floodLike, fit } = annual;
  const title = `${dataset.series.time ? 'Annual' : 'Block'} ${dataset.tail === 'upper' ? 'maxima' : 'minima'}`;
  const best = suitabilityOf(annual);
  const method = (name: string, how: string | undefined, suitability: number, reason: string): Method => ({
    title: name,
    options: { ...choices, ...periodOptions(quantity), ...(how && { method: how }) },
    suitability,
    reason,
    figure: { id: 'return-levels', axis: 'y' },
  });
  const shape = fit?.params.shape ?? NaN;
  if (floodLike || shape > MOST_SHAPE) {
    const why = floodLike
      ? 'Like floods and rain, these vary by a large share of their size, so the shape of the tail is drawn towards what such records usually have.'
      : 'The record alone gives an unusually heavy tail, so its shape is drawn towards what long records have.';
    const free = 'It takes the shape of the tail from this record alone, which a few values can sway.';
    return [
      method(`${title}, usual shape`, 'penalized', best, why),
      ...(fit ? [method(`${title}, free shape`, undefined, 10, free)] : []),
    ];
  }
  if (shape > LEAST_SHAPE)
    return [
      method(title, undefined, best, 'One extreme for each block is not misled by seasons or long events.'),
    ];
  const why = 'The extremes end so abruptly that maximum likelihood is unsafe, so L-moments are used.';
  return [method(`${title}, L-moments`, 'l-moments', best, why)];
}
