import { toProcess, type Process } from './process.ts';

/** Uncorrelated changes of the parameters, of one standard error each: the columns of a Cholesky factor. */
function directionsOf(covariance: readonly (readonly number[])[]): number[][] {
  const uncertain = [...covariance.keys()].filter((k) => covariance[k][k] > 0);
  const directions: number[][] = [];
  for (const k of uncertain) {
    const rest = covariance[k].map((value, l) =>
      uncertain.includes(l) ? directions.reduce((left, each) => left - each[k] * each[l], value) : 0,
    );
    // A parameter that the others determine adds nothing.
    if (rest[k] > 1e-12 * covariance[k][k]) directions.push(rest.map((value) => value / Math.sqrt(rest[k])));
  }
  return directions;
}

/**
 * The standard errors of `figuresOf(process)` by the delta method. A parameter on a bound is taken as known.
 * They are NaN if no parameter has a variance. Slopes in one parameter at a time would cancel, and lose their
 * digits, where estimates go closely together, as EGARCH's omega and beta do in most units.
 */
export function deltaErrors(
  process: Process,
  covariance: readonly (readonly number[])[],
  figuresOf: (process: Process) => readonly number[],
): number[] {
  const { layout, values } = process;
  const base = figuresOf(process);
  const step = 1e-4;
  const slopes = directionsOf(covariance).map((direction) => {
    const moved = values.map((value, k) => value + step * direction[k]);
    // Where it is a sum that is on its bound, one part gives way as the other moves.
    for (const { position: k, addedTo } of layout.slots) {
      if (addedTo !== undefined && Number.isNaN(covariance[k][k])) moved[k] -= step * direction[addedTo];
    }
    return figuresOf(toProcess(layout, moved)).map((value, i) => (value - base[i]) / step);
  });
  return base.map((_, i) => (slopes.length === 0 ? NaN : Math.hypot(...slopes.map((slope) => slope[i]))));
}
