import { toProcess, type Process } from './process.ts';

/**
 * The standard errors of `figuresOf(process)` by the delta method. A parameter on a bound is taken as known.
 * They are NaN if no parameter has a variance.
 */
export function deltaErrors(
  process: Process,
  covariance: readonly (readonly number[])[],
  figuresOf: (process: Process) => readonly number[],
): number[] {
  const { layout, values } = process;
  const uncertain = [...covariance.keys()].filter((k) => covariance[k][k] > 0);
  const base = figuresOf(process);
  if (uncertain.length === 0) return base.map(() => NaN);
  const slopes = uncertain.map((k) => {
    const step = 1e-4 * Math.sqrt(covariance[k][k]);
    const moved = values.with(k, values[k] + step);
    // The bound of a gamma is minus its alpha, so it follows that alpha.
    const gamma = layout.gamma.find((_, lag) => layout.alpha[lag] === k);
    if (gamma !== undefined && Number.isNaN(covariance[gamma][gamma])) moved[gamma] -= step;
    return figuresOf(toProcess(layout, moved)).map((value, i) => (value - base[i]) / step);
  });
  return base.map((_, figure) => {
    let variance = 0;
    uncertain.forEach((k, i) => {
      uncertain.forEach((l, j) => (variance += slopes[i][figure] * covariance[k][l] * slopes[j][figure]));
    });
    return Math.sqrt(variance);
  });
}
