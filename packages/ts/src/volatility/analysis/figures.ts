import { createRng } from '@ra/core';
import { highlightLayer, positionAxis, qqFigure, seriesPositions, valueAxis } from '@ra/core/internal/kit';
import { selectInPlace } from '@ra/core/internal/numerics';
import { calendarOf, samplingOf } from '@ra/core/internal/series';
import { formatPercent, type Figure, type Layer } from '@ra/core/plugin';
import { correlogramFigure } from '../../correlation/figure.ts';
import { forecastGarch } from '../forecast.ts';
import { newsImpact } from '../news-impact.ts';
import { drawsFrom, lacksMoments, simulateSums } from '../paths.ts';
import { processOf } from '../process.ts';
import type { Study } from './study.ts';

const FAN_PATHS = 4000;

function bandFigure({ subject, band, options: { level } }: Study): Figure {
  const { series, nouns, isFinancial, step } = subject;
  const x = seriesPositions(series);
  const percent = formatPercent(level);
  return {
    id: 'var-band',
    title: `${nouns[0].toUpperCase()}${nouns.slice(1)} inside their ${percent} VaR band`,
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
      highlightLayer(series, band.violations, isFinancial ? 'Loss beyond the VaR' : 'Beyond the VaR'),
    ],
  };
}

function volatilityFigure({ subject: { series, step }, choice: { model } }: Study): Figure {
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
function positionsAhead({ series }: Study['subject'], count: number): number[] {
  const { time, values } = series;
  const sampling = samplingOf(series);
  if (!time || !sampling) return Array.from({ length: count }, (_, i) => values.length + 1 + i);
  return calendarOf(series, time, sampling).timesAfter(time[time.length - 1], count);
}

function forecastFigure({
  subject,
  choice: { model },
  options: { horizon, confidence, seed },
}: Study): Figure {
  const { series } = subject;
  const steps = Math.max(horizon, Math.min(60, model.volatility.length >> 2));
  const process = processOf(model);
  const innovations = process.density.distribution(1);
  const rng = createRng(seed);
  const [lower, upper] = [new Float64Array(steps), new Float64Array(steps)];
  const outside = Math.floor((FAN_PATHS * (1 - confidence)) / 2);
  simulateSums(process, model.state, {
    horizon: steps,
    paths: FAN_PATHS,
    draw: drawsFrom(innovations, FAN_PATHS, rng),
    watch(step, all) {
      lower[step] = selectInPlace(all, outside);
      upper[step] = selectInPlace(all, FAN_PATHS - 1 - outside);
    },
  });
  const x = positionsAhead(subject, steps);
  const { volatility } = forecastGarch(model, { horizon: steps, paths: FAN_PATHS, seed });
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
      label: lacksMoments(process) ? 'Median forecast' : 'Forecast',
      x,
      y: volatility,
    },
  ];
  // The forecast is a root mean square, and tends to the long-run level only in a model of the variance.
  // A level that persistence puts far from anything seen would flatten the rest.
  if (process.layout.model.power === 2 && model.longRunVolatility < 3 * Math.max(...recent.y, ...upper)) {
    layers.push({
      type: 'rule',
      role: 'reference',
      label: 'Long-run level',
      axis: 'y',
      value: model.longRunVolatility,
    });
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

function newsFigure({ subject: { series, noun }, choice: { model } }: Study): Figure {
  const level = selectInPlace(model.volatility.slice(), model.volatility.length >> 1);
  const { shocks, volatility } = newsImpact(model, { volatility: level });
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

export function figuresOf(study: Study): Figure[] {
  const { model } = study.choice;
  const { layout, density } = processOf(model);
  const z = model.standardizedResiduals;
  const { confidence } = study.options;
  const residuals = { name: 'Standardised residual', values: z, lines: study.subject.series.lines };
  const share = `about ${formatPercent(confidence)} of the stems end inside the band`;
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
    newsFigure(study),
  ];
}
