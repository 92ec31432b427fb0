import { highlightLayer, positionAxis, seriesPositions, valueAxis } from '@ra/core/internal/kit';
import { calendarOf } from '@ra/core/internal/series';
import { formatPercent, qqFigure, type Figure, type Layer } from '@ra/core/plugin';
import { correlogramFigure } from '../../correlation/figure.ts';
import { newsImpact } from '../../volatility/news-impact.ts';
import { processOf } from '../../volatility/process.ts';
import { dynamicsTitle } from '../../volatility/specification.ts';
import { isSameModel } from './fits.ts';
import type { Sample } from './sample.ts';
import type { Study } from './study.ts';
import { wordsFor } from './words.ts';

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

function bandFigure({ sample, band: bandOf, options: { level } }: Study): Figure {
  const { series, isFinancial } = sample;
  const { nouns, loss, step } = wordsFor(sample);
  const band = bandOf();
  const x = seriesPositions(series);
  const percent = formatPercent(level);
  return {
    id: 'var-band',
    title: `${capitalized(nouns)} inside their ${percent} VaR band`,
    caption: `The band is what the model expected one ${step} ahead. If it holds, about ${formatPercent(1 - level, 6)} of the ${nouns} pass each edge, spread evenly over time.`,
    x: positionAxis(series),
    y: valueAxis(series),
    layers: [
      {
        type: 'band',
        role: 'fit',
        label: `${percent} VaR on each side`,
        x,
        lower: band.lower,
        upper: band.upper,
      },
      { type: 'line', role: 'data', x, y: series.values, lines: series.lines },
      highlightLayer(
        series,
        band.violations,
        isFinancial ? `${capitalized(loss)} beyond the VaR` : 'Beyond the VaR',
      ),
    ],
  };
}

function volatilityFigure({ sample, choice }: Study): Figure {
  const [{ series }, { step }, { model }] = [sample, wordsFor(sample), choice()];
  return {
    id: 'volatility',
    title: 'Volatility',
    caption: `The standard deviation that the model gave each ${step}, from the values before it. Calm and stormy spells both tend to last.`,
    x: positionAxis(series),
    y: valueAxis(series, 'Volatility'),
    layers: [
      { type: 'line', role: 'fit', x: seriesPositions(series), y: model.volatility, lines: series.lines },
    ],
  };
}

/** The dates of the coming steps, or their numbers in a series without dates. */
function positionsAhead({ series, sampling }: Sample, count: number): number[] {
  const { time, values } = series;
  if (!time || !sampling) return Array.from({ length: count }, (_, i) => values.length + 1 + i);
  return calendarOf(series, time, sampling).timesAfter(time[time.length - 1], count);
}

function forecastFigure({ sample, choice, fan, options: { confidence } }: Study): Figure {
  const [{ series }, { model }] = [sample, choice()];
  const { volatility, lower, upper, isMedian, limit = Infinity } = fan();
  const steps = volatility.length;
  const x = positionsAhead(sample, steps);
  const recent = {
    x: seriesPositions(series).slice(-3 * steps),
    y: model.volatility.slice(-3 * steps),
    lines: series.lines?.slice(-3 * steps),
  };
  const layers: Layer[] = [
    { type: 'band', role: 'fit', label: `${formatPercent(confidence)} of outcomes`, x, lower, upper },
    { type: 'line', role: 'data', label: 'So far', ...recent },
    {
      type: 'line',
      role: 'fit',
      label: isMedian ? 'Median forecast' : 'Forecast',
      x,
      y: volatility,
    },
  ];
  // A level that persistence puts far from anything seen would flatten the rest.
  if (limit < 3 * Math.max(...recent.y, ...upper)) {
    layers.push({ type: 'rule', role: 'reference', label: 'Long-run level', axis: 'y', value: limit });
  }
  return {
    id: 'forecast',
    title: 'Volatility forecast',
    caption:
      'Where volatility is expected to go from here, and the range in which coming shocks could leave it.',
    x: positionAxis(series),
    y: valueAxis(series, 'Volatility'),
    layers,
  };
}

function newsFigure({ sample, choice, usualVolatility }: Study): Figure {
  const [{ series }, { noun }] = [sample, wordsFor(sample)];
  const { shocks, volatility } = newsImpact(choice().model, { volatility: usualVolatility() });
  return {
    id: 'news-impact',
    title: 'News impact',
    caption:
      'How one surprise moves volatility from its usual level. A steeper left side means that falls stir it more than rises.',
    x: valueAxis(series, `Surprise in the ${noun}`),
    y: valueAxis(series, 'Next volatility'),
    layers: [{ type: 'line', role: 'fit', x: shocks, y: volatility }],
  };
}

/** The news impact of each kind of model, on the axes of `alone`. */
function comparedNewsFigures({ choice, peers, usualVolatility }: Study, alone: Figure): Figure[] {
  if (peers().length === 0) return [];
  const layers = peers().map((model, role): Layer => {
    const { shocks: x, volatility: y } = newsImpact(model, { volatility: usualVolatility() });
    const isUsed = isSameModel(model.specification, choice().fit?.specification);
    const label = `${dynamicsTitle(model.specification)}${isUsed ? ', used' : ''}`;
    return { type: 'line', role, label, dashed: !isUsed, x, y };
  });
  const caption =
    'Each model with the same innovations. Where the curves part, the choice of model matters to the risk after such a surprise.';
  return [{ ...alone, id: 'news-impact-compared', title: 'News impact of each model', caption, layers }];
}

export function figuresOf(study: Study): Figure[] {
  const { model } = study.choice();
  const { layout, density } = processOf(model);
  const z = model.standardizedResiduals;
  const { confidence } = study.options;
  const residuals = { name: 'Standardised residual', values: z, lines: study.sample.series.lines };
  const share = `about ${formatPercent(confidence)} of the stems end inside the band`;
  const news = newsFigure(study);
  return [
    bandFigure(study),
    volatilityFigure(study),
    forecastFigure(study),
    qqFigure(residuals, density.distribution(1), {
      id: 'residual-qq',
      title: 'Q-Q plot of the residuals',
      model: `${layout.innovations.title} distribution`,
      confidence,
    }),
    correlogramFigure(z, {
      id: 'residual-acf',
      title: 'Correlogram of the residuals',
      caption: `If the model of the mean is enough, ${share}.`,
      confidence,
    }),
    correlogramFigure(
      z.map((value) => value * value),
      {
        id: 'squared-residual-acf',
        title: 'Correlogram of the squared residuals',
        caption: `If the model has caught the clustering of volatility, ${share}.`,
        confidence,
      },
    ),
    news,
    ...comparedNewsFigures(study, news),
  ];
}
