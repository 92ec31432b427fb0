import { differences, logReturns, RaError, type NamedSeries, type TypedSeries } from '@ra/core';
import { invalidArgument, show } from '@ra/core/internal/checks';
import { asSeries, samplingOf } from '@ra/core/internal/series';
import { formatDate } from '@ra/core/plugin';
import { alignSeries } from '@ra/multivariate';
import { changesAcrossGaps } from '@ra/multivariate/internal';
import { forPosition, positionName, unknownFactor } from '../positions/portfolio.ts';
import { UNIT_SIZES, type PositionsFile } from './format.ts';

/** The columns that positions name, on their common dates, with rates as fractions. */
export interface Market {
  readonly changes: NamedSeries[];
  readonly levels: ReadonlyMap<unknown, number>;
  readonly prices: ReadonlySet<string>;
  /** The last date. */
  readonly time?: number;
  readonly periodsPerYear?: number;
}

interface Use {
  readonly series: NamedSeries;
  /** The first position to name it. */
  readonly holder: string;
  /** What its values are divided by; undefined for a price. */
  readonly size?: number;
}

function unitSize({ units = {} }: PositionsFile, { name, unit }: NamedSeries): number {
  if (Object.hasOwn(units, name)) return UNIT_SIZES[units[name]];
  if (unit === '%') return UNIT_SIZES.percent;
  if (unit === 'bp') return UNIT_SIZES['basis-points'];
  throw new RaError(
    'invalid-positions',
    `The unit of ${show(name)} is not known. Add "units": { ${show(name)}: "percent" } to the positions file, or "fraction" or "basis-points".`,
  );
}

function findUses(file: PositionsFile, columns: readonly NamedSeries[]): Use[] {
  if (!Array.isArray(columns)) throw invalidArgument('series', columns, 'an array of named series');
  const uses = new Map<string, Use>();
  file.positions.forEach((position, i) => {
    const holder = positionName(position, i);
    forPosition(holder, () => {
      for (const field of ['factor', 'volatilityFactor', 'rateFactor', 'spreadFactor']) {
        const name = (position as unknown as Record<string, string> | null)?.[field];
        if (name === undefined || uses.has(name)) continue;
        const column = columns.find((column) => column?.name === name);
        if (!column)
          throw unknownFactor(
            name,
            columns.map((column) => column?.name),
            'column of numbers named',
          );
        uses.set(name, {
          series: { ...column, ...asSeries(column) },
          holder,
          size: field === 'factor' ? undefined : unitSize(file, column),
        });
      }
    });
  });
  return [...uses.values()];
}

/** Every position is valued on the last date, so a price that is missing then is an error and not a gap. */
function checkLatest(uses: readonly Use[]): void {
  const ends = uses.map(({ series: { values, time } }) => {
    const row = values.findLastIndex(Number.isFinite);
    return row < 0 ? -Infinity : (time?.[row] ?? row + 1);
  });
  const stale = ends.indexOf(Math.min(...ends));
  if (ends[stale] === Math.max(...ends) && ends[stale] > -Infinity) return;
  const { series, holder, size } = uses[stale];
  const place = (end: number): string => (series.time ? formatDate(end) : `row ${end}`);
  const what = `${show(series.name)} has no ${size === undefined ? 'price' : 'value'}`;
  forPosition(holder, () => {
    if (ends[stale] === -Infinity) throw new RaError('missing-price', `${what} at all.`);
    const to = series.time ? formatDate(ends[stale]) : String(ends[stale]);
    throw new RaError(
      'missing-price',
      `${what} after ${place(ends[stale])}, but the data runs to ${place(Math.max(...ends))}. Fill it in, or end the data there.`,
      { actions: [{ label: `End at ${place(ends[stale])}`, dataOptions: { to } }] },
    );
  });
}

/** From each row to the next, as returns are taken, so that a move over a closure is kept in every factor. */
function rises({ values, time, lines }: TypedSeries): TypedSeries {
  return {
    values: differences(values),
    ...(time && { time: time.slice(1) }),
    ...(lines && { lines: lines.slice(1) }),
  };
}

export function readMarket(file: PositionsFile, columns: readonly NamedSeries[]): Market {
  const uses = findUses(file, columns);
  if (uses.length === 0) {
    throw new RaError(
      'invalid-positions',
      'No position names a column. Give a stock or an option its "factor", and a bond its "rateFactor".',
    );
  }
  checkLatest(uses);
  const given = uses.map(({ series }) => series);
  const aligned = alignSeries(given).map((series, j) => {
    const { size } = uses[j];
    return size === undefined ? series : { ...series, values: series.values.map((value) => value / size) };
  });
  const changes = aligned.map(({ name, unit: _unit, ...series }, j) => ({
    name,
    ...forPosition(uses[j].holder, () => (uses[j].size === undefined ? logReturns(series) : rises(series))),
  }));
  // A change across a long gap is not one step's. Aligning with this series drops it from every factor.
  const kept = {
    name: 'kept',
    values: new Float64Array(aligned[0].values.length - 1),
    time: aligned[0].time?.subarray(1),
  };
  for (const row of changesAcrossGaps(given, aligned[0])) kept.values[row] = NaN;
  const pace = samplingOf(aligned[0])?.observationsPerYear;
  return {
    changes: alignSeries<NamedSeries>([...changes, kept]).slice(0, -1),
    levels: new Map(aligned.map(({ name, values }) => [name, values[values.length - 1]])),
    prices: new Set(uses.filter(({ size }) => size === undefined).map(({ series }) => series.name)),
    time: aligned[0].time?.at(-1),
    periodsPerYear: pace && Number(pace.toPrecision(3)),
  };
}
