import type { Finding } from '@ra/core';
import { formatNumber } from '@ra/core/plugin';

/** For an estimate at which the density meets the end of its support too steeply for the usual theory. */
export function irregularFinding(name: string, value: number, range: string): Finding {
  return {
    code: 'irregular-shape',
    severity: 'warning',
    message: `The ${name} is ${formatNumber(value, 2)}. ${range}, standard errors and likelihood intervals do not hold.`,
    hint: 'The data seems to have a hard limit. Check that it is not capped, and prefer the calibrated interval.',
  };
}

/** Doubts about the shape of a GEV or a GPD. */
export function shapeFindings(shape: number, method: string): Finding[] {
  if (shape < -0.5 && method === 'maximum-likelihood')
    return [irregularFinding('shape', shape, 'Below -0.5')];
  if (!(shape >= 1)) return [];
  return [
    {
      code: 'very-heavy-tail',
      severity: 'warning',
      message: `The shape is ${formatNumber(shape, 2)}. From 1 on the tail has no mean, so expected shortfall is infinite.`,
      hint: 'Check the most extreme values for errors.',
    },
  ];
}

/** Why a search that has run to a bound of a shape has found no maximum. */
export const RUNS_AWAY: string =
  'The likelihood keeps rising as the end of the distribution closes in on an observation. Fit by L-moments, or use another family.';
