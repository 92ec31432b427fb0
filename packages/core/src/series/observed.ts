import { checkChoice, invalidArgument, show } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import type { Data, MissingOptions, Series, TypedSeries } from './series.ts';

const isArrayLike = (value: unknown): value is ArrayLike<unknown> =>
  typeof value === 'object' && value !== null && typeof (value as ArrayLike<unknown>).length === 'number';

export function isSeries(data: Data): data is Series {
  return typeof data === 'object' && data !== null && !isArrayLike(data);
}

/** `source` itself if it is a `Float64Array`. Null and undefined become NaN, and text is refused. */
export function toFloats(source: ArrayLike<number>, name: string = 'data'): Float64Array {
  if (source instanceof Float64Array) return source;
  if (!isArrayLike(source)) throw invalidArgument(name, source, 'an array of numbers or a series');
  const floats = new Float64Array(source.length);
  for (let i = 0; i < floats.length; i++) {
    const value: unknown = source[i] ?? NaN;
    if (typeof value !== 'number') throw invalidArgument(`${name}[${i}]`, value, 'a number');
    floats[i] = value;
  }
  return floats;
}

function checkLength(name: string, array: ArrayLike<number>, length: number): void {
  if (array.length === length) return;
  throw new RaError('invalid-argument', `The series has ${length} values but ${array.length} ${name}.`);
}

function checkTime(time: Float64Array): void {
  for (let i = 0; i < time.length; i++) {
    if (!(Math.abs(time[i]) <= 8.64e15))
      throw invalidArgument(`time[${i}]`, time[i], 'milliseconds since 1970');
    if (i > 0 && time[i] < time[i - 1]) {
      throw new RaError(
        'invalid-argument',
        `time[${i}] is before time[${i - 1}]. Sort the series, oldest first.`,
      );
    }
  }
}

/** Data as a series with checked times, NaN left in. It may share memory with `data`, so do not write to it. */
export function asSeries(data: Data): TypedSeries {
  if (!isSeries(data)) return { values: toFloats(data) };
  if (!isArrayLike(data.values))
    throw invalidArgument('data', data, 'an array of numbers or { values, time }');
  const values = toFloats(data.values, 'values');
  const time = data.time && toFloats(data.time, 'time');
  const lines = data.lines && (data.lines instanceof Int32Array ? data.lines : Int32Array.from(data.lines));
  if (time) {
    checkLength('times', time, values.length);
    checkTime(time);
  }
  if (lines) checkLength('lines', lines, values.length);
  const record = data.record && checkChoice('record', data.record, ['regular', 'events']);
  return { values, ...(time && { time }), ...(lines && { lines }), ...(record && { record }) };
}

/** The observations at `indices`, with their times and lines. */
export function pickObservations(series: TypedSeries, indices: ArrayLike<number>): TypedSeries {
  function pick<T extends Float64Array | Int32Array>(source: T, target: T): T {
    for (let i = 0; i < indices.length; i++) target[i] = source[indices[i]];
    return target;
  }
  const { values, time, lines, record } = series;
  return {
    values: pick(values, new Float64Array(indices.length)),
    ...(time && { time: pick(time, new Float64Array(indices.length)) }),
    ...(lines && { lines: pick(lines, new Int32Array(indices.length)) }),
    ...(record && { record }),
  };
}

/** How many values are NaN. Throws on an infinite value, and on NaN where it is neither a gap nor dropped. */
export function countMissing(series: TypedSeries, missing: MissingOptions['missing'] = 'error'): number {
  checkChoice('missing', missing, ['error', 'drop']);
  const { values } = series;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] - values[i] === 0) continue;
    if (!Number.isNaN(values[i])) throw invalidArgument(`data[${i}]`, values[i], 'finite');
    count++;
  }
  if (count === 0 || series.time || missing === 'drop') return count;
  throw new RaError(
    'missing-values',
    `The data has ${count} missing ${count === 1 ? 'value' : 'values'}, the first at index ` +
      `${values.findIndex(Number.isNaN)}. Pass missing: 'drop' to leave them out.`,
    { option: 'missing' },
  );
}

/** The finite observations, with their times and lines. It may share memory with `data`. */
export function observedSeries(data: Data, missing?: MissingOptions['missing']): TypedSeries {
  const series = asSeries(data);
  const { values } = series;
  const gaps = countMissing(series, missing);
  if (gaps === 0) return series;
  const kept = new Int32Array(values.length - gaps);
  for (let i = 0, k = 0; i < values.length; i++) if (!Number.isNaN(values[i])) kept[k++] = i;
  return pickObservations(series, kept);
}

/** The finite values. They may share memory with `data`, so copy before writing to them or keeping them. */
export function observedValues(data: Data, missing?: MissingOptions['missing']): Float64Array {
  return observedSeries(data, missing).values;
}

/** Throws `too-few-observations`: "`what` needs at least `minimum` values". */
export function checkEnough(values: ArrayLike<number>, minimum: number, what: string): void {
  if (values.length >= minimum) return;
  throw new RaError(
    'too-few-observations',
    `${what} needs at least ${minimum} ${minimum === 1 ? 'value' : 'values'}, but the data has ${values.length}.`,
  );
}

/** Throws `constant-data` unless the values differ by more than rounding error. */
export function checkVaries(values: ArrayLike<number>, what: string): void {
  const noise = 8 * Number.EPSILON * Math.abs(values[0]);
  for (let i = 1; i < values.length; i++) if (Math.abs(values[i] - values[0]) > noise) return;
  throw new RaError(
    'constant-data',
    `${what} needs values that vary, but all ${values.length} are ${show(values[0])}.`,
  );
}
