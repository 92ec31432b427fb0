import { formatNumber } from '@ra/core/plugin';
import type { FigureLayout, Mark } from '@ra/plot';
import type { JSX } from 'preact';
import { pixelOf } from './geometry.ts';

const GAP = 12;

/** The exact values of a mark, on the side of it that has more room. */
export function Tooltip(props: { layout: FigureLayout; mark: Mark; canReveal: boolean }): JSX.Element {
  const { layout, mark, canReveal } = props;
  const { figure, width, height } = layout;
  const { x, y } = pixelOf(layout, mark);
  const style = {
    ...(x < width / 2 ? { left: `${x + GAP}px` } : { right: `${width - x + GAP}px` }),
    ...(y < height / 2 ? { top: `${y + GAP}px` } : { bottom: `${height - y + GAP}px` }),
  };
  const heading = mark.text || figure.layers[mark.layer].label;
  return (
    <div class="tooltip" style={style}>
      {heading && <strong>{heading}</strong>}
      {(['x', 'y'] as const).map((axis) => (
        <p>
          {figure[axis].label && `${figure[axis].label}: `}
          {layout[axis].format(mark[axis])}
        </p>
      ))}
      {mark.value !== undefined && <p>{formatNumber(mark.value, 6)}</p>}
      {mark.line && canReveal ? <p class="muted">Click to go to line {mark.line}</p> : null}
    </div>
  );
}
