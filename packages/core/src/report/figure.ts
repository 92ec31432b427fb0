/** One axis of a figure. */
export interface Axis {
  readonly label: string;
  readonly unit?: string;
  /** `'linear'` by default. `'time'` takes milliseconds, and `'category'` indices into `categories`. */
  readonly scale?: 'linear' | 'log' | 'time' | 'category';
  readonly categories?: readonly string[];
  /** The range to show; what lies outside is clipped. By default, all the finite data. */
  readonly domain?: readonly [number, number];
  /** `'percent'` labels 0.25 as 25%. `'integer'` puts ticks on whole numbers only. */
  readonly format?: 'percent' | 'integer';
}

/** What a layer means, from which the theme picks its colour. A number is one of several equals: 0, 1, 2… */
export type Role = 'data' | 'fit' | 'highlight' | 'reference' | 'danger' | number;

interface LayerBase {
  /** Its entry in the legend. A layer without one is not listed. */
  readonly label?: string;
  readonly role?: Role;
}

/** Marks at (x, y). A pair with NaN is left out, and breaks a line. */
interface MarkLayer extends LayerBase {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** The line of the file behind each mark, which ties one observation together across figures. */
  readonly lines?: ArrayLike<number>;
}

/** A mark at each point. */
export interface PointsLayer extends MarkLayer {
  readonly type: 'points';
  /** Text beside each point, for a few named ones. */
  readonly text?: readonly string[];
}

/** A line through its points, in the order given. */
export interface LineLayer extends MarkLayer {
  readonly type: 'line';
  readonly dashed?: boolean;
  /** Hold each value until the next x. */
  readonly step?: boolean;
}

/** A thin upright stroke from 0 to each y, for events and correlograms. */
export interface StemsLayer extends MarkLayer {
  readonly type: 'stems';
}

/** The area between two curves. An infinite end runs to the edge of the figure. */
export interface BandLayer extends LayerBase {
  readonly type: 'band';
  readonly x: ArrayLike<number>;
  readonly lower: ArrayLike<number>;
  readonly upper: ArrayLike<number>;
}

/** Bars from 0 to y, centred on x. */
export interface BarsLayer extends LayerBase {
  readonly type: 'bars';
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** In the units of x. */
  readonly width: number;
}

/** A heat map on two category axes: `values[y][x]`. */
export interface CellsLayer extends LayerBase {
  readonly type: 'cells';
  readonly values: readonly (readonly number[])[];
  /** The ends of the colour scale, which diverges if they straddle 0. */
  readonly domain: readonly [number, number];
}

/** A line across the whole figure, at `value` on `axis`. */
export interface RuleLayer extends LayerBase {
  readonly type: 'rule';
  readonly axis: 'x' | 'y';
  readonly value: number;
  /** The number option that this rule shows, so that a host can let it be dragged. */
  readonly option?: string;
}

/** One set of marks in a figure. */
export type Layer = PointsLayer | LineLayer | StemsLayer | BandLayer | BarsLayer | CellsLayer | RuleLayer;

/** A plot as data, in the data's units. Layers are drawn in order. */
export interface Figure {
  readonly id: string;
  readonly title: string;
  /** One sentence on how to read it, and what a good one looks like. */
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly layers: readonly Layer[];
}
