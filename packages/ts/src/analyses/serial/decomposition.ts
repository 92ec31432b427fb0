import type { NamedSeries } from '@ra/core';
import { seriesFigure, seriesPositions, valueAxis } from '@ra/core/internal/kit';
import { toGrid } from '@ra/core/internal/series';
import { formatDate, formatInteger, formatPercent, literal, type Figure } from '@ra/core/plugin';
import { decompose, type DecomposeOptions, type Decomposition } from '../../smoothing/decompose.ts';
import { centredAverage } from '../../smoothing/moving-average.ts';
import { bridge } from '../../steps/gaps.ts';
import { spreadGrowsWithLevel } from '../spread.ts';
import { describeP, SIGNIFICANT, type Season } from '../subject.ts';
import type { Part, Study } from './part.ts';

function trendFigure(series: NamedSeries, trend: Float64Array, window: number): Figure {
  return seriesFigure(series, {
    label: series.name,
    caption:
      'The line is a centred moving average: in a stationary series it stays level, and the spread around it stays even.',
    layers: [
      {
        type: 'line',
        role: 'fit',
        label: `Average of ${formatInteger(window)} steps`,
        x: seriesPositions(series),
        y: trend,
      },
    ],
  });
}

function seasonFigures(
  { series, step }: Study,
  { series: steps, type, pattern, remainder }: Decomposition,
): Figure[] {
  const scales = type === 'multiplicative';
  const unit = scales ? undefined : series.unit;
  const start = steps.time ? `, counted from ${formatDate(steps.time[0])}` : '';
  return [
    {
      id: 'season',
      title: 'The season',
      caption: `The usual ${scales ? 'ratio to' : 'distance from'} the trend at each ${step} of the season${start}.`,
      x: { label: 'Step of the season', format: 'integer' },
      y: valueAxis({ name: scales ? 'Seasonal factor' : 'Seasonal effect', unit }),
      layers: [
        { type: 'rule', role: 'reference', axis: 'y', value: scales ? 1 : 0 },
        { type: 'line', role: 'fit', x: pattern.map((_, i) => i + 1), y: pattern },
      ],
    },
    seriesFigure(
      { ...steps, values: remainder, name: scales ? 'Remaining factor' : 'Remainder', unit },
      {
        id: 'remainder',
        title: 'What trend and season leave',
        caption: 'If they describe the series, this looks like noise of even spread.',
      },
    ),
  ];
}

export function decomposeOptionsFor(series: NamedSeries, period: number): DecomposeOptions {
  return {
    period,
    type: spreadGrowsWithLevel(series, period) ? 'multiplicative' : 'additive',
    missing: 'drop',
  };
}

/** The series with its trend, and its season and remainder if it has a season. */
export function decompositionPart(study: Study, season: Season | undefined): Part {
  const { series, values, step } = study;
  if (!season) {
    const window = 2 * Math.ceil(values.length / 40) + 1;
    const steps = { ...series, ...toGrid(series, { missing: 'drop' }).series };
    return { answers: [], figures: [trendFigure(steps, centredAverage(bridge(values), window), window)] };
  }
  const { period, strength, pValue } = season;
  const options = decomposeOptionsFor(series, period);
  const parts = decompose(series, options);
  const { type } = parts;
  const verdict =
    pValue < SIGNIFICANT
      ? `There is ${type === 'additive' ? 'an' : 'a'} ${type}`
      : 'There is no evidence of a';
  return {
    answers: [
      {
        id: 'seasonal-strength',
        label: 'Seasonal strength',
        estimate: 100 * strength,
        unit: '%',
        text: `${verdict} season of ${period} ${step}s (${describeP(pValue)}): ${formatPercent(strength, 3)} of the variation around the trend repeats a season later.`,
      },
    ],
    tests: [{ test: 'Seasonal F', hypothesis: `No season of ${period} ${step}s`, result: season }],
    figures: [
      trendFigure({ ...series, ...parts.series }, parts.trend, period),
      ...seasonFigures(study, parts),
    ],
    imports: { '@ra/ts': ['decompose', 'seasonalityTest'] },
    code: [
      `console.log('Season', decompose(data, ${literal(options)}).pattern);`,
      `console.log('Seasonal strength (%)', 100 * seasonalityTest(data, ${literal({ period, missing: 'drop' })}).strength);`,
    ],
  };
}
