import type { Figure, OptionSpecs } from '@ra/core/plugin';
import { layoutFigure, nearestMark, renderFigure, type FigureLayout, type Mark } from '@ra/plot';
import type { JSX } from 'preact';
import { useContext, useMemo, useState } from 'preact/hooks';
import type { Zoom } from '../../protocol/view.ts';
import {
  brushesHeight,
  intoArea,
  isVisible,
  pixelOf,
  steppableMarks,
  zoomBy,
  zoomToBrush,
  type Point,
} from './geometry.ts';
import { Lit } from './lighting.tsx';
import { RuleHandle } from './rule-handle.tsx';
import { Tooltip } from './tooltip.tsx';

interface PlotProps {
  readonly figure: Figure;
  readonly width: number;
  readonly zoom: Zoom | undefined;
  readonly outdated: boolean;
  readonly specs: OptionSpecs;
  onZoom(zoom: Zoom | undefined): void;
  onOption(option: string, value: number, final: boolean): void;
  onReveal?(line: number): void;
}

interface Brush {
  readonly start: Point;
  readonly end: Point;
}

/** A press that moves less than this, in pixels, is a click. */
const CLICK = 6;

const KEYS =
  'Arrow keys step through the values, Enter goes to one in the file, plus and minus zoom, Escape resets.';

const isWide = ({ start, end }: Brush): boolean => Math.abs(end.x - start.x) >= CLICK;

function pointOf(event: PointerEvent): Point {
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function BrushBox({ layout, brush: { start, end } }: { layout: FigureLayout; brush: Brush }): JSX.Element {
  const [top, bottom] = brushesHeight(layout, start, end)
    ? [start.y, end.y]
    : [layout.area.top, layout.area.bottom];
  return <path class="brush" d={`M${start.x},${top}H${end.x}V${bottom}H${start.x}Z`} />;
}

/** A drawn figure that can be hovered, clicked, brushed, zoomed and dragged. */
export function Plot({
  figure,
  width,
  zoom,
  outdated,
  specs,
  onZoom,
  onOption,
  onReveal,
}: PlotProps): JSX.Element {
  /** The axes hold still while a rule is dragged. */
  const [held, setHeld] = useState<Zoom>();
  const [brush, setBrush] = useState<Brush>();
  const [pointed, setPointed] = useState<{ mark: Mark; layout: FigureLayout }>();
  const { marks, light } = useContext(Lit);
  const { layout, picture } = useMemo(() => {
    const options = { width, ...(held ?? zoom) };
    const planned = layoutFigure(figure, options);
    // The renderer escapes every text.
    return { layout: planned, picture: { __html: renderFigure(figure, options) } };
  }, [figure, width, zoom, held]);
  const mark = pointed?.layout === layout ? pointed.mark : undefined;

  function point(next: Mark | undefined): void {
    setPointed(next && { mark: next, layout });
    light(next?.line);
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    const start = intoArea(layout, pointOf(event));
    setBrush({ start, end: start });
  }

  function onPointerMove(event: PointerEvent): void {
    const { x, y } = pointOf(event);
    if (brush) setBrush({ start: brush.start, end: intoArea(layout, { x, y }) });
    point(brush ? undefined : nearestMark(layout, x, y));
  }

  function onPointerUp(event: PointerEvent): void {
    if (!brush) return;
    const { x, y } = pointOf(event);
    const end = intoArea(layout, { x, y });
    if (isWide({ start: brush.start, end })) return onZoom(zoomToBrush(layout, brush.start, end));
    const line = nearestMark(layout, x, y)?.line;
    if (line) onReveal?.(line);
  }

  function step(by: number): void {
    const all = steppableMarks(layout);
    const index = all.findIndex(
      (other) =>
        other.layer === mark?.layer && other.x === mark.x && other.y === mark.y && other.index === mark.index,
    );
    const from = index >= 0 ? index : by > 0 ? -1 : all.length;
    point(all[Math.max(0, Math.min(all.length - 1, from + by))]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const centre = mark ? pixelOf(layout, mark).x : (layout.area.left + layout.area.right) / 2;
    const stride = event.shiftKey ? 25 : 1;
    const actions: Readonly<Record<string, (() => void) | undefined>> = {
      ArrowRight: () => step(stride),
      ArrowLeft: () => step(-stride),
      Home: () => step(-Infinity),
      End: () => step(Infinity),
      Enter: () => mark?.line && onReveal?.(mark.line),
      '+': () => onZoom(zoomBy(layout, 1 / 2, centre)),
      '-': () => zoom && onZoom(zoomBy(layout, 2, centre)),
      Escape: () => onZoom(undefined),
    };
    const action = actions[event.key === '=' ? '+' : event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }

  const lit = [...(marks[figure.id] ?? []), ...(mark && mark.line === undefined ? [mark] : [])];
  return (
    <div
      class={outdated ? 'plot outdated' : 'plot'}
      role="application"
      aria-roledescription="plot"
      aria-label={`${figure.title}. ${KEYS}`}
      tabIndex={0}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onLostPointerCapture={() => setBrush(undefined)}
      onPointerLeave={() => point(undefined)}
      onBlur={() => point(undefined)}
      onDblClick={() => onZoom(undefined)}
      onKeyDown={onKeyDown}
    >
      <div class="picture" dangerouslySetInnerHTML={picture} />
      <svg class="overlay" width={layout.width} height={layout.height}>
        {figure.layers.map((layer) => {
          if (layer.type !== 'rule' || !layer.option || !specs[layer.option]) return null;
          const { option } = layer;
          return (
            <RuleHandle
              key={`${option} ${layer.axis}`}
              layout={layout}
              rule={layer}
              spec={specs[option]}
              onChange={(value, final) => onOption(option, value, final)}
              onDragging={(dragging) => {
                point(undefined);
                setHeld(dragging ? { xDomain: layout.x.domain, yDomain: layout.y.domain } : undefined);
              }}
            />
          );
        })}
        {brush && isWide(brush) && <BrushBox layout={layout} brush={brush} />}
        {lit
          .filter((place) => isVisible(layout, place))
          .map((place) => (
            <circle class="lit" r={6} cx={layout.x.toPixel(place.x)} cy={layout.y.toPixel(place.y)} />
          ))}
      </svg>
      <div aria-live="polite">{mark && <Tooltip layout={layout} mark={mark} canReveal={!!onReveal} />}</div>
    </div>
  );
}
