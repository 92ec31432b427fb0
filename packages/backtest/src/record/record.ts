import { RaError, type MissingOptions } from '@ra/core';
import { checkLevel, invalidArgument } from '@ra/core/internal/checks';
import { asSeries, checkEnough, toFloats } from '@ra/core/internal/series';

/**
 * Forecasts beside what then happened, oldest first: all that a test needs. Higher is worse in every column.
 * It is plain data, from `rollingForecast`, from `trackRecord` or written by hand.
 */
export interface TrackRecord {
  /** The level of the forecasts, such as 0.99. */
  readonly level: number;
  readonly losses: ArrayLike<number>;
  /** Each period's forecast, made before it began. A loss strictly above it is a violation. */
  readonly valueAtRisk: ArrayLike<number>;
  /** `Infinity` where the forecast has no mean. */
  readonly expectedShortfall?: ArrayLike<number>;
  /** The forecast's standard deviation, by which `mcNeilFreyTest` scales its residuals. */
  readonly volatility?: ArrayLike<number>;
  /** The chance that the forecast gave to a loss above the one that came. Uniform if the forecasts are right. */
  readonly tailProbability?: ArrayLike<number>;
  /** Milliseconds since 1970. With times, a row that holds NaN is a gap. */
  readonly time?: ArrayLike<number>;
  /** The line of the file that each loss came from. */
  readonly lines?: ArrayLike<number>;
}

/** A track record as ra returns it: checked, and without gaps. */
export interface TypedTrackRecord extends TrackRecord {
  readonly losses: Float64Array;
  readonly valueAtRisk: Float64Array;
  readonly expectedShortfall?: Float64Array;
  readonly volatility?: Float64Array;
  readonly tailProbability?: Float64Array;
  readonly time?: Float64Array;
  readonly lines?: Int32Array;
}

export const COLUMNS = [
  'losses',
  'valueAtRisk',
  'expectedShortfall',
  'volatility',
  'tailProbability',
] as const;
export type ColumnName = (typeof COLUMNS)[number];

/** A risk level. Other tools ask for the tail's probability, which here would test the wrong end. */
export function checkRiskLevel(level: number): number {
  if (checkLevel('level', level) >= 0.5) return level;
  const fix = `For a tail probability of ${level}, write ${Number((1 - level).toPrecision(12))}.`;
  throw invalidArgument('level', level, 'at least 0.5', fix);
}

/** The rows at `indices`, which increase. */
export function pickRows(record: TypedTrackRecord, indices: readonly number[]): TypedTrackRecord {
  if (indices.length === record.losses.length) return record;
  function pick(column: Float64Array): Float64Array {
    const values = new Float64Array(indices.length);
    for (let k = 0; k < values.length; k++) values[k] = column[indices[k]];
    return values;
  }
  const picked: { -readonly [Key in keyof TypedTrackRecord]: TypedTrackRecord[Key] } = { ...record };
  for (const name of [...COLUMNS, 'time'] as const) {
    const column = record[name];
    if (column) picked[name] = pick(column);
  }
  const { lines } = record;
  if (lines) picked.lines = Int32Array.from(indices, (row) => lines[row]);
  return picked;
}

function checkRow(record: TypedTrackRecord, row: number): void {
  const { losses, valueAtRisk, expectedShortfall, volatility, tailProbability } = record;
  if (!Number.isFinite(losses[row])) throw invalidArgument(`losses[${row}]`, losses[row], 'finite');
  const risk = valueAtRisk[row];
  if (!Number.isFinite(risk)) throw invalidArgument(`valueAtRisk[${row}]`, risk, 'finite');
  if (expectedShortfall && expectedShortfall[row] < risk - 1e-9 * Math.abs(risk)) {
    const fix = 'Check that the columns are not swapped, and that both write a loss with the same sign.';
    if (record.lines) {
      const message = `Expected shortfall must be at least as bad as VaR, but as losses they are ${expectedShortfall[row]} and ${risk}. ${fix}`;
      throw new RaError('invalid-argument', message, { place: { line: record.lines[row] } });
    }
    throw invalidArgument(
      `expectedShortfall[${row}]`,
      expectedShortfall[row],
      `at least its VaR, ${risk}`,
      fix,
    );
  }
  if (volatility && volatility[row] < 0)
    throw invalidArgument(`volatility[${row}]`, volatility[row], 'at least 0');
  if (tailProbability && (tailProbability[row] < 0 || tailProbability[row] > 1)) {
    throw invalidArgument(`tailProbability[${row}]`, tailProbability[row], 'a probability from 0 to 1');
  }
}

function typedColumns(record: TrackRecord): TypedTrackRecord {
  if (typeof record !== 'object' || !record?.losses || !record.valueAtRisk) {
    const fix = Array.isArray(record) ? 'Several levels give a record each: pass one of them.' : undefined;
    throw invalidArgument('record', record, 'a track record, { level, losses, valueAtRisk }', fix);
  }
  const level = checkRiskLevel(record.level);
  const values = toFloats(record.losses, 'losses');
  const { values: losses, ...placing } = asSeries({ values, time: record.time, lines: record.lines });
  const columns: Partial<Record<ColumnName, Float64Array>> = {};
  for (const name of COLUMNS.slice(1)) {
    const column = record[name];
    if (!column) continue;
    columns[name] = toFloats(column, name);
    if (column.length === losses.length) continue;
    const message = `The record has ${losses.length} losses but ${column.length} values of ${name}. Give one for each loss.`;
    throw new RaError('invalid-argument', message, { option: name });
  }
  return { level, losses, valueAtRisk: columns.valueAtRisk as Float64Array, ...columns, ...placing };
}

/** The record's own fields, checked and without gaps. It may share memory with `record`. */
export function checkRecord(record: TrackRecord, missing?: MissingOptions['missing']): TypedTrackRecord {
  const typed = typedColumns(record);
  // A forecast may have no variance, which is no reason to lose its row.
  const needed = COLUMNS.filter((name) => name !== 'volatility' && typed[name]);
  const columns = needed.map((name) => typed[name] as Float64Array);
  const kept: number[] = [];
  for (let row = 0; row < typed.losses.length; row++) {
    let gap = -1;
    for (let k = columns.length - 1; k >= 0; k--) if (Number.isNaN(columns[k][row])) gap = k;
    if (gap < 0) {
      checkRow(typed, row);
      kept.push(row);
    } else if (!typed.time && missing !== 'drop') {
      const message = `${needed[gap]}[${row}] is missing. Build the record with trackRecord and missing: 'drop' to leave such rows out.`;
      throw new RaError('missing-values', message, { option: 'missing' });
    }
  }
  checkEnough(kept, 1, 'A backtest');
  return pickRows(typed, kept);
}

/** An optional column that `what` cannot do without. */
export function requireColumn(record: TypedTrackRecord, name: ColumnName, what: string): Float64Array {
  const column = record[name];
  if (column) return column;
  throw new RaError('invalid-argument', `${what} needs a record with ${name}.`, { option: name });
}

/** Expected shortfall for a formula that divides by it. */
export function positiveShortfall(record: TypedTrackRecord, what: string): Float64Array {
  const shortfall = requireColumn(record, 'expectedShortfall', what);
  const row = shortfall.findIndex((value) => value <= 0);
  if (row < 0) return shortfall;
  const message = `${what} needs expected shortfall above 0, but expectedShortfall[${row}] is ${shortfall[row]}.`;
  throw new RaError('unsuitable-data', message);
}
