import type { Distribution } from '../distributions/distribution.ts';
import { quantileIndex, sortedCopy } from '../numerics/order.ts';
import type { Figure, Layer } from '../report/figure.ts';
import { formatInteger } from '../report/format.ts';
import { observedValues } from '../series/observed.ts';
import type { NamedSeries } from '../series/series.ts';
import { linearGrid } from './grids.ts';
import { customize, valueAxis, type FigureOptions } from './labels.ts';

/** A density to draw over the histogram. */
export interface DensityCurve {
  readonly label: string;
  readonly distribution: Pick<Distribution, 'pdf'>;
}

export interface DensityFigureOptions extends FigureOptions {
  /** The observed values in increasing order, where the caller has them. */
  readonly sorted?: Float64Array;
  /** Points that the x axis must reach, such as a VaR. */
  readonly include?: readonly number[];
}

const MOST_BINS = 100;

/** 1, 2 or 5 times a power of ten, so that rounded data does not fill the bins unevenly. */
function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return power * ([1, 2, 5].find((step) => width <= 1.42 * step * power) ?? 10);
}

function smallestGap(sorted: Float64Array): number {
  let gap = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] > sorted[i - 1]) gap = Math.min(gap, sorted[i] - sorted[i - 1]);
  }
  return gap;
}

/** Bins by the Freedman-Diaconis rule. A few far values are left out if they would squeeze the rest. */
function chooseBins(sorted: Float64Array): { start: number; width: number; count: number } {
  const n = sorted.length;
  const at = (p: number): number => sorted[quantileIndex(n, p)];
  if (!(at(1) > at(0))) {
    const width = Math.abs(at(0)) / 10 || 1;
    return { start: at(0) - width / 2, width, count: 1 };
  }
  const reach = at(0.99) - at(0.01) || at(1) - at(0);
  const low = Math.max(at(0), at(0.01) - 0.5 * reach);
  const high = Math.min(at(1), at(0.99) + 0.5 * reach);
  const ideal = (2 * (at(0.75) - at(0.25) || reach / 4)) / Math.cbrt(n);
  const gap = smallestGap(sorted);
  const wanted = Math.min((high - low) / 5, Math.max(ideal, (high - low) / MOST_BINS));
  // Counts and scores get one bar each, centred on the value.
  const coarse = gap >= 0.7 * wanted;
  const width = coarse && gap >= 1.4 * wanted ? gap : roundWidth(wanted);
  const start = coarse ? low - width / 2 : width * Math.floor(low / width + 1e-9);
  return { start, width, count: Math.floor((high - start) / width + 1e-9) + 1 };
}

/** A histogram on the scale of a density, under any number of curves. NaN is left out. */
export function densityFigure(
  sample: NamedSeries,
  curves: readonly DensityCurve[] = [],
  options: DensityFigureOptions = {},
): Figure {
  const { sorted = sortedCopy(observedValues(sample.values, 'drop')), include = [] } = options;
  const { start, width, count } = chooseBins(sorted);
  const counts = new Float64Array(count);
  let hidden = 0;
  for (let i = 0; i < sorted.length; i++) {
    const bin = Math.floor((sorted[i] - start) / width + 1e-9);
    if (bin >= 0 && bin < count) counts[bin]++;
    else hidden++;
  }
  const heights = counts.map((inBin) => inBin / (sorted.length * width));
  const reached = [start, start + count * width, ...include.filter(Number.isFinite)];
  const x = linearGrid(Math.min(...reached), Math.max(...reached), 401);
  // A density that is infinite at an end must not flatten the histogram.
  const ceiling = 2 * Math.max(...heights);
  const lines = curves.map(({ label, distribution }, k): Layer => {
    const y = x
      .map((point) => distribution.pdf(point))
      .map((density) => (density <= ceiling ? density : NaN));
    return { type: 'line', role: curves.length > 1 ? k : 'fit', label, x, y };
  });
  const centres = counts.map((_, bin) => start + (bin + 0.5) * width);
  const fitted = curves.length > 0;
  const figure = customize(
    {
      id: fitted ? 'density' : 'histogram',
      title: fitted ? 'Density over the histogram' : 'Histogram',
      caption: fitted
        ? 'A good fit follows the tops of the bars; judge its tails from the Q-Q plot.'
        : 'The area of each bar is the share of the values in its range.',
      x: valueAxis(sample),
      y: { label: 'Density' },
      layers: [{ type: 'bars', role: 'data', label: 'Observed', x: centres, y: heights, width }, ...lines],
    },
    options,
  );
  if (hidden === 0) return figure;
  const far = hidden === 1 ? 'One far value lies' : `${formatInteger(hidden)} far values lie`;
  return { ...figure, caption: `${figure.caption} ${far} beyond the bars.` };
}
