import {
  fitLogNormal,
  fitNormal,
  fitStudentT,
  logNormal,
  normal,
  studentT,
  type Distribution,
  type Fit,
} from '@ra/core';
import type { ParameterSpec } from '@ra/core/internal/likelihood';

/** The families that a margin can be fitted from. */
export type MarginFamily = 'normal' | 'log-normal' | 't';

export type Params = Readonly<Record<string, number>>;

export const MARGIN_FAMILIES: readonly MarginFamily[] = ['normal', 'log-normal', 't'];

export function fitMargin(family: MarginFamily, values: Float64Array): Fit {
  return (family === 'normal' ? fitNormal : family === 'log-normal' ? fitLogNormal : fitStudentT)(values);
}

export function marginOf(family: MarginFamily, params: Params): Distribution {
  if (family === 't') return studentT({ ...params, df: params.df });
  return family === 'normal' ? normal(params) : logNormal(params);
}

/** A coordinate that is 0 at `df`, with a cap where a t is as good as normal. */
export function degreesCoordinate(name: string, df: number): ParameterSpec {
  return {
    name,
    link: 'log',
    scale: df,
    lower: Math.min(0, Math.log(0.5 / df)),
    upper: Math.max(0, Math.log(1000 / df)),
  };
}

/** Coordinates that are 0 at the margin's own fit. Every family has a location, a scale and perhaps `df`. */
export function marginCoordinates({ params }: Fit, variable: number): ParameterSpec[] {
  const [location, spread, ...rest] = Object.keys(params);
  return [
    { name: `${location}:${variable}`, offset: params[location], scale: params[spread] },
    { name: `${spread}:${variable}`, link: 'log', scale: params[spread] },
    ...rest.map((name) => degreesCoordinate(`${name}:${variable}`, params[name])),
  ];
}
