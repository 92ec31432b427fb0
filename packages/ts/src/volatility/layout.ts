import type { Innovations } from './innovations/innovations.ts';
import { INNOVATIONS } from './innovations/list.ts';
import { VOLATILITY_MODELS } from './models/list.ts';
import type { Term, VolatilityModel, VolatilityParameter } from './models/model.ts';
import type { GarchSpecification } from './specification.ts';

/** A declared parameter at one of its lags, and where it is in the list of all parameters. */
interface Slot {
  readonly parameter: VolatilityParameter;
  readonly position: number;
  /** The position of the parameter that it is added to. */
  readonly addedTo?: number;
}

/** A specification's parts, and the positions of their parameters in `names`: mean, volatility, innovations. */
export interface Layout {
  readonly specification: GarchSpecification;
  readonly model: VolatilityModel;
  readonly innovations: Innovations;
  readonly names: readonly string[];
  /** -1 without a constant. */
  readonly mean: number;
  readonly ar: readonly number[];
  readonly ma: readonly number[];
  /** How many parameters the mean has. */
  readonly meanCount: number;
  /** Those of the volatility model, and the same by role. `power` is -1 unless it is estimated. */
  readonly slots: readonly Slot[];
  readonly intercept: number;
  readonly news: readonly number[];
  readonly memory: readonly number[];
  readonly power: number;
  /** For each lag, the position of each declared parameter, or -1 where it has no part in that lag's term. */
  readonly lags: readonly Int32Array[];
  /** The parameters of the innovations. */
  readonly shape: readonly number[];
}

/** Every fit and forecast lays out its model, and a program uses few. */
const known = new Map<string, Layout>();

export function layOut(specification: GarchSpecification): Layout {
  const { volatility, innovations, order, mean } = specification;
  const key = `${volatility} ${innovations} ${order[0]} ${order[1]} ${mean.constant} ${mean.ar} ${mean.ma}`;
  const layout = known.get(key) ?? arrange(specification);
  known.set(key, layout);
  return { ...layout, specification };
}

function arrange(specification: GarchSpecification): Layout {
  const model = VOLATILITY_MODELS[specification.volatility];
  const innovations = INNOVATIONS[specification.innovations];
  const [shockTerms, varianceTerms] = specification.order;
  const names: string[] = [];
  const add = (name: string): number => names.push(name) - 1;
  const addLags = (name: string, count: number): number[] =>
    Array.from({ length: count }, (_, lag) => add(`${name}${lag + 1}`));
  const mean = specification.mean.constant ? add('mean') : -1;
  const [ar, ma] = [addLags('ar', specification.mean.ar), addLags('ma', specification.mean.ma)];
  const meanCount = names.length;

  const { parameters } = model;
  const rows = parameters.map(({ name, role }) =>
    role === 'intercept' || role === 'power'
      ? [add(name)]
      : addLags(name, role === 'memory' ? varianceTerms : shockTerms),
  );
  const slots = parameters.flatMap((parameter, i) => {
    const others = rows[parameters.findIndex(({ name }) => name === parameter.addedTo)];
    return rows[i].map((position, lag) => ({ parameter, position, addedTo: others?.[lag] }));
  });
  const withRole = (role: VolatilityParameter['role']): number[] =>
    slots.filter(({ parameter }) => parameter.role === role).map(({ position }) => position);
  const [[intercept], [power = -1]] = [withRole('intercept'), withRole('power')];
  const lags = Array.from(
    { length: Math.max(shockTerms, varianceTerms) },
    (_, lag) =>
      new Int32Array(
        rows.map((row) => (row[0] === intercept ? -1 : row[0] === power ? power : (row[lag] ?? -1))),
      ),
  );
  const shape = innovations.parameters.map(({ name }) => add(name));
  const [news, memory] = [withRole('news'), withRole('memory')];
  return {
    specification,
    model,
    innovations,
    names,
    mean,
    ar,
    ma,
    meanCount,
    slots,
    intercept,
    news,
    memory,
    power,
    lags,
    shape,
  };
}

/** The power of volatility that the state is; 0 for a log variance. */
export const powerOf = ({ model, power }: Layout, values: ArrayLike<number>): number =>
  model.power ?? values[power];

/** The volatility model's parameters at each lag. */
export function termsOf({ model, lags }: Layout, values: ArrayLike<number>): Term[] {
  return lags.map((positions) =>
    Object.fromEntries(
      model.parameters.map(({ name }, i) => [name, positions[i] < 0 ? 0 : values[positions[i]]]),
    ),
  );
}

/** The first memory weight of an integrated model. */
export function integratingWeight({ news, memory }: Layout, values: readonly number[]): number {
  return [...news, ...memory.slice(1)].reduce((rest, k) => rest - values[k], 1);
}
