// The ways in which extremes may change, each declared once.
import type { Part } from '../../model/covariates.ts';

export type Cause = 'year' | 'covariate';

export interface Change {
  readonly id: string;
  readonly title: (options: { readonly covariate?: string; readonly stepYear?: number }) => string;
  /** What changes. A GPD has no location, so its scale stands in. A change of shape is added to the best of the others. */
  readonly parts: readonly Part[];
  readonly year?: 'line' | 'parabola' | 'step' | 'decay';
  readonly covariate?: true;
  readonly season?: true;
  /** What it is a test of, when the data chooses the model. */
  readonly tests?: Cause;
  /** Whether a search might stumble on it, so that it needs clear evidence. */
  readonly elaborate?: true;
}

const LOCATION = ['location'] as const;
const BOTH = ['location', 'scale'] as const;
const TREND = { year: 'line', tests: 'year' } as const;
const DEPENDENCE = { covariate: true, tests: 'covariate' } as const;

export const STEADY: Change = { id: 'constant', title: () => 'No change', parts: [] };

/** The simplest changes, against which the others are tested. */
export const PLAIN: Readonly<Record<Cause | 'both', Change>> = {
  year: { id: 'linear', title: () => 'Linear trend', parts: LOCATION, ...TREND },
  covariate: {
    id: 'covariate',
    title: (of) => `Dependence on ${of.covariate}`,
    parts: LOCATION,
    ...DEPENDENCE,
  },
  both: {
    id: 'linear-covariate',
    title: (of) => `Linear trend and ${of.covariate}`,
    parts: LOCATION,
    year: 'line',
    covariate: true,
  },
};

export const CHANGES: readonly Change[] = [
  STEADY,
  PLAIN.year,
  {
    id: 'quadratic',
    title: () => 'Quadratic trend',
    parts: LOCATION,
    year: 'parabola',
    tests: 'year',
    elaborate: true,
  },
  { id: 'linear-scale', title: () => 'Trend in scale', parts: ['scale'], ...TREND, elaborate: true },
  { id: 'linear-both', title: () => 'Trends in location and scale', parts: BOTH, ...TREND, elaborate: true },
  { id: 'linear-shape', title: () => 'trend in shape', parts: ['shape'], year: 'line' },
  { id: 'step', title: (of) => `Step at ${of.stepYear}`, parts: LOCATION, year: 'step', tests: 'year' },
  { id: 'decay', title: () => 'Exponential decay', parts: LOCATION, year: 'decay' },
  PLAIN.covariate,
  {
    id: 'covariate-scale',
    title: (of) => `Scale by ${of.covariate}`,
    parts: ['scale'],
    ...DEPENDENCE,
    elaborate: true,
  },
  {
    id: 'covariate-both',
    title: (of) => `Location and scale by ${of.covariate}`,
    parts: BOTH,
    ...DEPENDENCE,
    elaborate: true,
  },
  { id: 'covariate-shape', title: (of) => `shape by ${of.covariate}`, parts: ['shape'], covariate: true },
  PLAIN.both,
  { id: 'seasonal-shape', title: () => 'seasonal shape', parts: ['shape'], season: true },
];

/** The change that the option `model` names. */
export function changeNamed(id: string | undefined): Change | undefined {
  return CHANGES.find((change) => change.id === id);
}
