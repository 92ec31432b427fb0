import type { OptionSpec, RuleLayer } from '@ra/core/plugin';
import type { FigureLayout } from '@ra/plot';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { intoArea, valueAt } from './geometry.ts';

interface RuleHandleProps {
  readonly layout: FigureLayout;
  readonly rule: RuleLayer;
  readonly spec: OptionSpec;
  onChange(value: number, final: boolean): void;
  onDragging(dragging: boolean): void;
}

/** How far a key moves the rule towards higher values, in pixels. */
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: 2,
  ArrowRight: 2,
  ArrowDown: -2,
  ArrowLeft: -2,
  PageUp: 20,
  PageDown: -20,
};

const REACH = 6;
const GRIP = 7;

/** Makes a rule a slider for its option, by pointer and by keyboard. */
export function RuleHandle({
  layout,
  rule,
  spec,
  onChange,
  onDragging,
}: RuleHandleProps): JSX.Element | null {
  const handle = useRef<SVGGElement>(null);
  /** Where the plot was on the screen when the drag began. */
  const origin = useRef<DOMRect | undefined>(undefined);
  /** The value that was asked for, until the figure shows it. */
  const [wanted, setWanted] = useState<number>();
  const bounds = (): DOMRect | undefined => handle.current?.ownerSVGElement?.getBoundingClientRect();
  useLayoutEffect(() => {
    if (!origin.current) return setWanted(undefined);
    // New answers above the figure take more or less room. It has to stay under the pointer.
    scrollBy(0, (bounds()?.top ?? 0) - origin.current.top);
  }, [rule]);

  const { axis } = rule;
  const scale = layout[axis];
  const { left, right, top, bottom } = layout.area;
  const value = wanted ?? rule.value;
  const pixel = scale.toPixel(value);
  const clip = (to: number): number => intoArea(layout, { x: to, y: to })[axis];
  if (!(Math.abs(clip(pixel) - pixel) <= 1)) return null;

  function moveTo(to: number, final: boolean): void {
    const next = valueAt(scale, clip(to), spec);
    if (next === undefined || next === value) return;
    setWanted(next);
    onChange(next, final);
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.stopPropagation();
    handle.current?.setPointerCapture(event.pointerId);
    origin.current = bounds();
    onDragging(true);
  }

  function onPointerMove(event: PointerEvent): void {
    if (!origin.current) return;
    event.stopPropagation();
    moveTo(axis === 'x' ? event.clientX - origin.current.left : event.clientY - origin.current.top, false);
  }

  function onRelease(): void {
    origin.current = undefined;
    onDragging(false);
    if (wanted !== undefined) onChange(wanted, true);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const to = pixel + (axis === 'x' ? step : -step);
    // A whole number may be more than a few pixels from the next.
    const stuck = valueAt(scale, to, spec) === value;
    moveTo(stuck ? scale.toPixel(value + Math.sign(step)) : to, true);
  }

  const band =
    axis === 'x'
      ? { x: pixel - REACH, y: top, width: 2 * REACH, height: bottom - top }
      : { x: left, y: pixel - REACH, width: right - left, height: 2 * REACH };
  const grip = axis === 'x' ? `translate(${pixel} ${top + GRIP}) rotate(90)` : `translate(${right} ${pixel})`;
  return (
    <g
      ref={handle}
      class={`handle handle-${axis}`}
      role="slider"
      tabindex={0}
      aria-label={`${spec.label} in ${layout.figure.title}`}
      aria-orientation={axis === 'x' ? 'horizontal' : 'vertical'}
      aria-valuenow={value}
      aria-valuemin={Math.min(...scale.domain)}
      aria-valuemax={Math.max(...scale.domain)}
      aria-valuetext={scale.format(value)}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={onRelease}
      onKeyDown={onKeyDown}
    >
      <title>Drag to change the {spec.label.toLowerCase()}</title>
      <rect {...band} />
      <g transform={grip}>
        <circle r={GRIP + 1} />
        <path d="M-3,-1.5h6l-3,-4zM-3,1.5h6l-3,4z" />
      </g>
    </g>
  );
}
