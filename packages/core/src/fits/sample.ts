import type { Family, FamilyParameter } from '../families/family.ts';
import { sortedCopy } from '../numerics/order.ts';
import { invalidArgument } from '../problems/checks.ts';
import { checkEnough, checkVaries } from '../series/observed.ts';
import type { Tail } from '../series/series.ts';
import { mapLimited, type Limited } from './limits.ts';

/** Working values are of order 1. Each value of the data is sign × (center + spread × working value). */
export interface Frame {
  readonly sign: 1 | -1;
  readonly center: number;
  readonly spread: number;
}

/** Data as the fitter sees it: working values, with their limits. A censored value equals its limit. */
export interface FamilySample extends Limited, Frame {
  /** For a family with a `logBase`: the center and spread of the logarithms of the data. */
  readonly logarithms?: { readonly center: number; readonly spread: number };
}

/** A center and a spread that no outlier moves. */
export function quartileScale(values: Float64Array): { center: number; spread: number } {
  const sorted = sortedCopy(values);
  const at = (p: number): number => sorted[Math.round(p * (sorted.length - 1))];
  return { center: at(0.5), spread: at(0.75) - at(0.25) || (at(1) - at(0)) / 4 };
}

export function indicesOf({ parameters }: Family, role: FamilyParameter['role']): number[] {
  return parameters.map((_, i) => i).filter((i) => parameters[i].role === role);
}

/** "gamma fit", for messages. */
export function fitName({ name, title }: Family): string {
  return `${name ?? title} fit`;
}

/** Only what the family has a parameter for can be taken out of the values. */
function scaleOf(family: Family, values: Float64Array): { center: number; spread: number } {
  const [shifts, stretches] = (['location', 'scale'] as const).map(
    (role) => indicesOf(family, role).length > 0,
  );
  const { center, spread } = (family.standardize ?? quartileScale)(values);
  return {
    center: shifts ? center : 0,
    spread: !stretches ? 1 : shifts ? spread : Math.abs(center) || spread,
  };
}

/** Checks and standardizes values. Minima are fitted by the family's mirror image, if it has one and needs it. */
export function sampleOf(family: Family, limited: Limited, tail: Tail = 'upper'): FamilySample {
  const { censoredAbove } = limited;
  const values = censoredAbove
    ? limited.values.map((value, i) => Math.min(value, censoredAbove[i]))
    : limited.values;
  const exact = censoredAbove ? values.filter((value, i) => value < censoredAbove[i]) : values;
  const what = `A ${fitName(family)}${exact.length < values.length ? ', not counting censored values,' : ''}`;
  checkEnough(exact, family.fewest ?? family.parameters.length + 2, what);
  checkVaries(exact, what);
  const bad = family.positive ? values.find((value) => value <= 0) : undefined;
  if (bad !== undefined) throw invalidArgument(`Every value of a ${fitName(family)}`, bad, 'above 0');

  const { logBase } = family;
  const logarithms = logBase
    ? scaleOf(
        family,
        exact.map((value) => Math.log(value) / Math.log(logBase)),
      )
    : undefined;
  const { center, spread } =
    logBase && logarithms ? { center: 0, spread: logBase ** logarithms.center } : scaleOf(family, exact);
  const mirrored =
    tail === 'lower' && !family.reversible && !family.positive && indicesOf(family, 'location').length > 0;
  const sign = mirrored ? -1 : 1;
  const working = mapLimited({ ...limited, values }, (column) => {
    const x = new Float64Array(column.length);
    for (let i = 0; i < x.length; i++) x[i] = (sign * (column[i] - center)) / spread;
    return x;
  });
  return { ...working, sign, center: sign * center, spread, logarithms };
}

/** The values that a family's starts, L-moments and fast likelihood are given. */
export function standardizedOf({ logBase }: Family, { values, logarithms }: FamilySample): Float64Array {
  if (!logBase || !logarithms) return values;
  const unit = Math.log(logBase) * logarithms.spread;
  return values.map((value) => Math.log(value) / unit);
}

export function isCensored({ values, censoredAbove }: Limited, i: number): boolean {
  return censoredAbove !== undefined && values[i] >= censoredAbove[i];
}
