import type { Distribution } from '../distributions/distribution.ts';
import type { BandLayer, Figure, Layer } from '../report/figure.ts';
import { formatPercent } from '../report/format.ts';
import type { NamedSeries } from '../series/series.ts';
import { customize, valueAxis, type FigureOptions } from './labels.ts';
import { orderEnvelope, rankSample, type RankedSample } from './ranked.ts';

/** The words and the band of a Q-Q or P-P plot. */
export interface ProbabilityPlotOptions extends FigureOptions {
  /** The distribution's name inside a sentence: "fitted GEV". By default "model". */
  readonly model?: string;
  /** The coverage of the band at each point; 0.95 by default. */
  readonly confidence?: number;
  /** @internal `rankSample(sample)`, so that several plots of one long sample sort it once. */
  readonly ranked?: RankedSample;
}

function layersOf(
  band: Pick<BandLayer, 'x' | 'lower' | 'upper'>,
  confidence: number,
  x: Float64Array,
  y: Float64Array,
  lines: Int32Array | undefined,
): Layer[] {
  const ends = [x[0], x[x.length - 1]];
  return [
    { type: 'band', role: 'fit', label: `${formatPercent(confidence)} band`, ...band },
    { type: 'line', role: 'fit', label: 'Perfect fit', x: ends, y: ends },
    { type: 'points', role: 'data', label: 'Observed', x, y, ...(lines && { lines }) },
  ];
}

/** The sorted sample against the distribution's quantiles, with a pointwise band. NaN is left out. */
export function qqFigure(
  sample: NamedSeries,
  distribution: Pick<Distribution, 'quantile'>,
  options: ProbabilityPlotOptions = {},
): Figure {
  const { model = 'model', confidence = 0.95, ranked = rankSample(sample) } = options;
  const quantiles = (levels: Float64Array): Float64Array => levels.map((p) => distribution.quantile(p));
  const { probabilities, lower, upper } = orderEnvelope(ranked.n, confidence);
  const band = { x: quantiles(probabilities), lower: quantiles(lower), upper: quantiles(upper) };
  const x = quantiles(ranked.probabilities);
  // With a heavy tail the band's last point is so far out that showing it would flatten the data.
  const low = Math.min(x[0], ranked.values[0]);
  const high = Math.max(x[x.length - 1], ranked.values[x.length - 1]);
  const from = Math.max(low - 0.25 * (high - low), Math.min(low, band.lower[0]));
  const to = Math.min(high + 0.25 * (high - low), Math.max(high, band.upper[upper.length - 1]));
  const margin = 0.03 * (to - from);
  const figure: Figure = {
    id: 'qq',
    title: 'Q-Q plot',
    caption:
      `If the ${model} is right, the points follow the line and most stay in the band; ` +
      'points above it at the right, or below it at the left, mean a heavier tail.',
    x: valueAxis(sample, `Quantile of the ${model}`),
    y: {
      ...valueAxis(sample),
      ...(margin > 0 && margin < Infinity && { domain: [from - margin, to + margin] }),
    },
    layers: layersOf(band, confidence, x, ranked.values, ranked.lines),
  };
  return customize(figure, options);
}

/** The distribution's probability of each sorted value against its rank, with a pointwise band. */
export function ppFigure(
  sample: NamedSeries,
  distribution: Pick<Distribution, 'cdf'>,
  options: ProbabilityPlotOptions = {},
): Figure {
  const { model = 'model', confidence = 0.95, ranked = rankSample(sample) } = options;
  const { probabilities: x, lower, upper } = orderEnvelope(ranked.n, confidence);
  const y = ranked.values.map((value) => distribution.cdf(value));
  const figure: Figure = {
    id: 'pp',
    title: 'P-P plot',
    caption: `If the ${model} is right for the bulk of the data, the points follow the line and most stay in the band.`,
    x: { label: 'Observed probability', domain: [0, 1] },
    y: { label: `Probability under the ${model}`, domain: [0, 1] },
    layers: layersOf({ x, lower, upper }, confidence, ranked.probabilities, y, ranked.lines),
  };
  return customize(figure, options);
}
