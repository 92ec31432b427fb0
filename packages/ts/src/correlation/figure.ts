import type { Data } from '@ra/core';
import { formatPercent, type Figure } from '@ra/core/plugin';
import { correlogram } from './correlogram.ts';

type Heading = Pick<Figure, 'id' | 'title'> & Partial<Pick<Figure, 'caption'>>;

interface Stems {
  readonly lags: Float64Array;
  readonly values: Float64Array;
  readonly band: Float64Array;
}

/** Correlations as stems, over the band in which chance would leave them. */
export function stemsFigure(
  heading: Heading,
  label: string,
  { lags, values, band }: Stems,
  confidence: number,
): Figure {
  // Half a lag more at each end keeps the outer stems off the frame.
  const x = [lags[0] - 0.5, ...lags, lags[lags.length - 1] + 0.5];
  const upper = [band[0], ...band, band[band.length - 1]];
  return {
    caption: `Without serial dependence about ${formatPercent(confidence)} of the stems end inside the band.`,
    ...heading,
    x: { label: 'Lag', format: 'integer' },
    y: { label },
    layers: [
      {
        type: 'band',
        role: 'reference',
        label: `${formatPercent(confidence)} band`,
        x,
        lower: upper.map((width) => -width),
        upper,
      },
      { type: 'stems', role: 'data', x: lags, y: values },
    ],
  };
}

export interface CorrelogramFigureOptions extends Heading {
  readonly maxLag?: number;
  readonly confidence?: number;
  /** Draw the partial autocorrelations. */
  readonly partial?: boolean;
}

/** The correlogram of `data` from lag 1. NaN is a gap. */
export function correlogramFigure(data: Data, options: CorrelogramFigureOptions): Figure {
  const { maxLag, confidence = 0.95, partial, ...heading } = options;
  const { acf, pacf, band } = correlogram(data, { maxLag, confidence, missing: 'drop' });
  const values = (partial ? pacf : acf).slice(1);
  const stems = { lags: values.map((_, i) => i + 1), values, band: band.slice(1) };
  return stemsFigure(heading, partial ? 'Partial autocorrelation' : 'Autocorrelation', stems, confidence);
}
