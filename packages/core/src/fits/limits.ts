import { invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { asSeries, observedValues, toFloats } from '../series/observed.ts';
import type { Data, MissingOptions } from '../series/series.ts';

/** How deductibles and limits cut off the values. Each is a number, or one for each value. */
export interface LimitOptions {
  /** A value below this would not have been recorded. Give whole losses, with the deductible still in them. */
  readonly truncatedBelow?: number | ArrayLike<number>;
  /** A value at this limit, or above it, is only known to have reached it. `Infinity` is no limit. */
  readonly censoredAbove?: number | ArrayLike<number>;
}

/** Values, each with its own limits. */
export interface Limited {
  readonly values: Float64Array;
  readonly truncatedBelow?: Float64Array;
  readonly censoredAbove?: Float64Array;
}

function limitsOf(
  name: keyof LimitOptions,
  options: LimitOptions,
  values: Float64Array,
): Float64Array | undefined {
  const given = options[name];
  if (given === undefined) return undefined;
  const single = typeof given !== 'object' || given === null;
  if (single && (typeof given !== 'number' || Number.isNaN(given)))
    throw invalidArgument(name, given, 'a number, or one for each value');
  const limits = single ? new Float64Array(values.length).fill(given) : toFloats(given, name);
  if (limits.length !== values.length) {
    const message = `${name} has ${limits.length} values, but the data has ${values.length}.`;
    throw new RaError('invalid-argument', message, { option: name });
  }
  const gap = limits.findIndex((limit, i) => Number.isNaN(limit) && !Number.isNaN(values[i]));
  if (gap < 0) return limits;
  const none = name === 'censoredAbove' ? Infinity : -Infinity;
  throw invalidArgument(`${name}[${gap}]`, NaN, 'a number', `For a value without one, give ${none}.`);
}

/** The limits of each of `values`, checked against them. A missing value needs none. */
export function withLimits(values: Float64Array, options: LimitOptions): Limited {
  const truncatedBelow = limitsOf('truncatedBelow', options, values);
  const censoredAbove = limitsOf('censoredAbove', options, values);
  truncatedBelow?.forEach((least, i) => {
    if (values[i] < least) {
      throw new RaError(
        'invalid-argument',
        `data[${i}] is ${values[i]}, but truncatedBelow says that nothing below ${least} was recorded. Leave it out, or add the deductible back to amounts that were paid.`,
        { option: 'truncatedBelow' },
      );
    }
    if (censoredAbove && censoredAbove[i] <= least && !Number.isNaN(values[i]))
      throw invalidArgument('censoredAbove', censoredAbove[i], `above truncatedBelow, ${least}`);
  });
  return { values, truncatedBelow, censoredAbove };
}

/** The values and their limits, each array changed in the same way. */
export function mapLimited(limited: Limited, map: (column: Float64Array) => Float64Array): Limited {
  const { values, truncatedBelow, censoredAbove } = limited;
  return {
    values: map(values),
    truncatedBelow: truncatedBelow && map(truncatedBelow),
    censoredAbove: censoredAbove && map(censoredAbove),
  };
}

/** The observed values of the data, with their limits. */
export function limitedValues(data: Data, options: LimitOptions & MissingOptions): Limited {
  const observed = observedValues(data, options.missing);
  if (options.truncatedBelow === undefined && options.censoredAbove === undefined)
    return { values: observed };
  const { values } = asSeries(data);
  return mapLimited(withLimits(values, options), (column) =>
    column.filter((_, i) => !Number.isNaN(values[i])),
  );
}
