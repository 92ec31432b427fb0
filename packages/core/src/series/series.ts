/** `'regular'`: observed at even steps, so a missing step is a gap. `'events'`: a complete list, as of claims. */
export type RecordType = 'regular' | 'events';

/** Values in time order. With `time`, NaN is a gap. */
export interface Series {
  readonly values: ArrayLike<number>;
  /** Milliseconds since 1970, read as UTC, never decreasing. */
  readonly time?: ArrayLike<number>;
  /** The line of the file that each value came from. */
  readonly lines?: ArrayLike<number>;
  /** By default this is inferred from `time`. */
  readonly record?: RecordType;
}

/** A series as ra returns it. */
export interface TypedSeries extends Series {
  readonly values: Float64Array;
  readonly time?: Float64Array;
  readonly lines?: Int32Array;
}

/** A series with the words for its axis. */
export interface NamedSeries extends TypedSeries {
  readonly name: string;
  readonly unit?: string;
}

/** What functions take as one variable. They never change it. */
export type Data = ArrayLike<number> | Series;

/** `'upper'` studies high values. `'lower'` studies low ones, and answers in the data's own sign. */
export type Tail = 'upper' | 'lower';

/** What to do about NaN in data without times. In a dated series NaN is always a gap. */
export interface MissingOptions {
  /** `'error'` by default. */
  readonly missing?: 'error' | 'drop';
}
