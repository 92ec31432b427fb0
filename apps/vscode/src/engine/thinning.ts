import type { Figure, Layer } from '@ra/core/plugin';
import { thinFigure, type ThinOptions } from '@ra/plot';

/** The widest that the preview draws a figure, in pixels. */
const WIDEST = 1400;

type Curve = Extract<Layer, { type: 'line' | 'stems' }>;

/** Reports on one dataset share its arrays, so its long curves are thinned once for all of them. */
const curves = new WeakMap<object, { of: Curve; key: string; thinned: Curve }>();

function thinCurve(layer: Curve, figure: Figure, width: number): Curve {
  const key = JSON.stringify([layer.type, width, figure.x, figure.y.scale]);
  let known = curves.get(layer.y);
  if (known?.key !== key || known.of.x !== layer.x || known.of.lines !== layer.lines) {
    const [thinned] = thinFigure({ ...figure, layers: [layer] }, { width }).layers as Curve[];
    curves.set(layer.y, (known = { of: layer, key, thinned }));
  }
  const { x, y, lines } = known.thinned;
  return { ...layer, x, y, ...(lines && { lines }) };
}

/** The figure without what cannot be seen at this width, in the part that is shown. */
export function forScreen(figure: Figure, { width: given = WIDEST, ...zoom }: ThinOptions): Figure {
  const width = Math.min(given, WIDEST);
  const layers = figure.layers.map((layer) =>
    !zoom.xDomain && (layer.type === 'line' || layer.type === 'stems')
      ? thinCurve(layer, figure, width)
      : layer,
  );
  return thinFigure({ ...figure, layers }, { width, ...zoom });
}
