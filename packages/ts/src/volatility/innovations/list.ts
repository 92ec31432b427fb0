import type { Innovations } from './innovations.ts';
import { normalInnovations } from './normal.ts';
import { skewTInnovations } from './skew-t.ts';
import { tInnovations } from './student-t.ts';

/** The distributions of innovations, each with mean 0 and variance 1. `'skew-t'` is Fernandez and Steel's. */
export type InnovationsName = 'normal' | 't' | 'skew-t';

export const INNOVATIONS: Readonly<Record<InnovationsName, Innovations>> = {
  normal: normalInnovations,
  t: tInnovations,
  'skew-t': skewTInnovations,
};

export const innovationsNames = (): InnovationsName[] => Object.keys(INNOVATIONS) as InnovationsName[];
