import { checkFinite, checkOptions, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { checkGevParameters, type GevParameters } from '../distributions/gev.ts';
import { expand, reduce } from '../distributions/shape.ts';

/** Peaks over a threshold: GPD excesses that arrive at `rate` in a block, such as a year. */
export interface PeakParameters {
  readonly threshold: number;
  readonly scale: number;
  readonly shape: number;
  readonly rate: number;
}

function shifted({ location, scale, shape }: GevParameters, logBlocks: number): GevParameters {
  return {
    location: location + scale * expand(logBlocks, shape),
    scale: scale * Math.exp(shape * logBlocks),
    shape,
  };
}

/**
 * The GEV of the maximum over `blocks` blocks, which may be a fraction. Like the other conversions it is for
 * upper tails; for minima, change the sign of the location before and after.
 *
 * @example gev(gevOverHorizon(fit.params, 50)).survival(5) // the chance of passing 5 within 50 years
 */
export function gevOverHorizon(parameters: GevParameters, blocks: number): GevParameters {
  return shifted(checkGevParameters(parameters), Math.log(checkPositive('blocks', blocks)));
}

/**
 * The GEV of a block's maximum, which is also the point process, that these peaks imply.
 *
 * @example peaksToGev({ threshold: 30, scale: 7.44, shape: 0.184, rate: 3.16 }).location // 39.5
 */
export function peaksToGev(parameters: PeakParameters): GevParameters {
  checkOptions(parameters, ['threshold', 'scale', 'shape', 'rate']);
  const { threshold, scale, shape, rate } = parameters;
  const single = checkGevParameters({ location: checkFinite('threshold', threshold), scale, shape });
  return shifted(single, Math.log(checkPositive('rate', rate)));
}

/**
 * The peaks over `threshold` that a GEV or a point process implies.
 *
 * @example gevToPeaks({ location: 39.55, scale: 9.2, shape: 0.184 }, 30).rate // 3.16
 */
export function gevToPeaks(parameters: GevParameters, threshold: number): PeakParameters {
  const { location, scale, shape } = checkGevParameters(parameters);
  const y = reduce((checkFinite('threshold', threshold) - location) / scale, shape);
  if (!Number.isFinite(y))
    throw invalidArgument(
      'threshold',
      threshold,
      `inside the distribution, which ends at ${location - scale / shape}`,
    );
  return { threshold, scale: scale * Math.exp(shape * y), shape, rate: Math.exp(-y) };
}
