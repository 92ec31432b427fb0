import { RaError, type Data, type MissingOptions, type TypedSeries } from '@ra/core';
import { asSeries, countMissing, toGrid, toPlaces, type Sampling } from '@ra/core/internal/series';

/** Both series on every time that either has. */
function merge(
  x: TypedSeries,
  xTime: Float64Array,
  y: TypedSeries,
  yTime: Float64Array,
): [TypedSeries, Float64Array] {
  const time: number[] = [];
  const first: number[] = [];
  const second: number[] = [];
  for (let i = 0, j = 0; i < xTime.length || j < yTime.length;) {
    const at = Math.min(xTime[i] ?? Infinity, yTime[j] ?? Infinity);
    time.push(at);
    first.push(xTime[i] === at ? x.values[i++] : NaN);
    second.push(yTime[j] === at ? y.values[j++] : NaN);
  }
  if (time.length === xTime.length + yTime.length) {
    throw new RaError('invalid-argument', 'The two series have no time in common. Date them alike.');
  }
  return [
    { values: Float64Array.from(first), time: Float64Array.from(time), record: x.record },
    Float64Array.from(second),
  ];
}

/** Two series on the same steps: matched by time if both are dated, and otherwise by row. `sampling` is the first's, if known. */
export function pairOnGrid(
  first: Data,
  second: Data,
  missing: MissingOptions['missing'],
  sampling?: Sampling,
): [Float64Array, Float64Array] {
  const [x, y] = [asSeries(first), asSeries(second)];
  countMissing(x, missing);
  countMissing(y, missing);
  if (!(x.time && y.time) && x.values.length !== y.values.length) {
    const lengths = `${x.values.length} and ${y.values.length}`;
    throw new RaError(
      'invalid-argument',
      `Series without times must be equally long, but have ${lengths} values.`,
    );
  }
  const sameRows = x.time?.length === y.time?.length && x.time?.every((at, i) => at === y.time?.[i]);
  const [series, other] =
    x.time && y.time && !sameRows
      ? merge(x, x.time, y, y.time)
      : [{ ...(x.time ? x : y), values: x.values }, y.values];
  const grid = toGrid(series, { missing: 'drop', sampling: sameRows ? sampling : undefined });
  return [grid.series.values, toPlaces(other, grid)];
}
