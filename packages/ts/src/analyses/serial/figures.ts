import { seriesFigure, seriesPositions, valueAxis } from '@ra/core/internal/kit';
import { formatDate, formatInteger, type Figure } from '@ra/core/plugin';
import { correlogramFigure, stemsFigure } from '../../correlation/figure.ts';
import { marksOf, stepWord } from '../subject.ts';
import type { SeasonalParts } from './checks.ts';
import type { Study } from './study.ts';

/** What `dependence().sizes` are. */
export const sizeWords = ({ isFinancial }: Study): string =>
  isFinancial ? 'absolute values' : 'distances from the mean';

function trendFigure({ decomposition, trend: average, series: named, grid }: Study): Figure {
  const parts = decomposition();
  const { window, values: trend } = parts ? { window: parts.season.period, values: parts.trend } : average();
  const series = { ...named, ...(parts ?? grid).series };
  return seriesFigure(series, {
    marks: marksOf(grid.sampling),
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
  { series, grid }: Study,
  { series: steps, type, pattern, remainder }: SeasonalParts,
): Figure[] {
  const scales = type === 'multiplicative';
  const unit = scales ? undefined : series.unit;
  const start = steps.time ? `, counted from ${formatDate(steps.time[0])}` : '';
  return [
    {
      id: 'season',
      title: 'The season',
      caption: `The usual ${scales ? 'ratio to' : 'distance from'} the trend at each ${stepWord(grid.sampling)} of the season${start}.`,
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
        marks: marksOf(grid.sampling),
        id: 'remainder',
        title: 'What trend and season leave',
        caption: 'If they describe the series, this looks like noise of even spread.',
      },
    ),
  ];
}

function correlograms(study: Study): Figure[] {
  const { values, maxLag, options } = study;
  const { sizes, ofSizes } = study.dependence();
  const drawing = { maxLag, confidence: options.confidence };
  const figures = [
    correlogramFigure(values, { id: 'acf', title: 'Autocorrelation', ...drawing }),
    correlogramFigure(values, {
      id: 'pacf',
      title: 'Partial autocorrelation',
      caption:
        'What each lag adds to the shorter ones: for an autoregression of order p, the stems after lag p stay in the band.',
      partial: true,
      ...drawing,
    }),
  ];
  if (!ofSizes) return figures;
  const title = `Autocorrelation of the ${sizeWords(study)}`;
  const caption = 'Stems above the band mean that large values follow large values, whatever their sign.';
  return [...figures, correlogramFigure(sizes, { id: 'acf-absolute', title, caption, ...drawing })];
}

export function figuresOf(study: Study): Figure[] {
  const [parts, leads] = [study.decomposition(), study.leads()];
  const figures = [trendFigure(study), ...correlograms(study), ...(parts ? seasonFigures(study, parts) : [])];
  if (!leads) return figures;
  const heading = {
    id: 'ccf',
    title: `Cross-correlation with ${leads.other.name}`,
    caption: `At a positive lag ${study.series.name} moves first, and at a negative lag ${leads.other.name} does. The band is too narrow if both are autocorrelated.`,
  };
  return [...figures, stemsFigure(heading, 'Correlation', leads.cross, study.options.confidence)];
}
