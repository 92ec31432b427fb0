import { normal } from '@ra/core';
import { seriesFigure, seriesPositions } from '@ra/core/internal/kit';
import { normalQuantile } from '@ra/core/internal/numerics';
import { copySeries } from '@ra/core/internal/series';
import { formatPercent, qqFigure, type Figure, type Layer } from '@ra/core/plugin';
import { correlogramFigure } from '../../correlation/figure.ts';
import { marksOf } from '../subject.ts';
import type { Study } from './study.ts';

function fanFigure({ fitted, forecast, restore, period, logged }: Study): Figure {
  const series = fitted();
  const { mean, standardError, confidence, time } = forecast();
  const shown = Math.max(60, 6 * mean.length, 4 * period);
  const recent = { ...series, ...copySeries(series, -shown) };
  const past = seriesPositions(series).slice(-shown);
  const ahead = time ?? mean.map((_, i) => series.values.length + i + 1);
  // The fan opens from the last value, so that even one step ahead has an area.
  const x = [past[past.length - 1], ...ahead];
  const curve = (z: number): number[] => [
    recent.values[recent.values.length - 1],
    ...mean.map((centre, i) => restore(centre + z * standardError[i])),
  ];
  const bands = [confidence, ...[0.8, 0.5].filter((level) => level < confidence)].map((level): Layer => {
    const z = normalQuantile((1 + level) / 2);
    return { type: 'band', role: 'fit', x, lower: curve(-z), upper: curve(z) };
  });
  const levels = [...[0.5, 0.8].filter((level) => level < confidence), confidence].map((level) =>
    formatPercent(level),
  );
  const figure = seriesFigure(recent, {
    marks: 'line',
    id: 'forecast',
    title: `Forecast of ${series.name}`,
    caption: `If the model holds, each coming value has these chances of falling inside the bands, from the darkest: ${levels.join(', ')}.`,
  });
  return {
    ...figure,
    layers: [
      ...bands.with(0, { ...bands[0], label: `${levels.join(', ')} intervals` }),
      {
        type: 'line',
        role: 'data',
        label: 'Observed',
        x: past,
        y: recent.values,
        ...(recent.lines && { lines: recent.lines }),
      },
      { type: 'line', role: 'fit', label: logged ? 'Median forecast' : 'Forecast', x, y: curve(0) },
    ],
  };
}

export function figuresOf(study: Study): Figure[] {
  const { restore, period } = study;
  const { confidence } = study.options;
  const [series, { fit }, marks] = [study.fitted(), study.choice(), marksOf(study.sampling)];
  const spread = Math.sqrt(fit.innovationVariance);
  const residuals = {
    ...fit.series,
    name: 'Standardised residual',
    unit: undefined,
    values: fit.residuals.map((value) => value / spread),
  };
  const maxLag = Math.max(1, Math.min(Math.max(20, 3 * period), Math.floor(fit.n / 3)));
  return [
    fanFigure(study),
    seriesFigure(series, {
      marks,
      id: 'fit',
      title: 'The fit',
      label: 'Observed',
      caption:
        'Each value beside its forecast from one step before: in a good fit the lines stay close, and neither stays above the other for long.',
      layers: [
        {
          type: 'line',
          role: 'fit',
          label: 'One step ahead',
          x: seriesPositions(series),
          y: fit.fitted.map(restore),
        },
      ],
    }),
    seriesFigure(residuals, {
      marks,
      id: 'residuals',
      title: 'Residuals',
      caption: 'If the model holds they are noise of even spread, and about 95% lie between -2 and 2.',
    }),
    correlogramFigure(residuals.values, {
      id: 'residual-acf',
      title: 'Autocorrelation of the residuals',
      maxLag,
      confidence,
    }),
    qqFigure(residuals, normal({ mean: 0, sd: 1 }), {
      id: 'residual-qq',
      title: 'Q-Q plot of the residuals',
      model: 'normal',
      confidence,
    }),
  ];
}
