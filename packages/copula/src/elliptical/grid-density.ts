import { LOG_ROOT_TWO_PI } from '@ra/core/internal/numerics';
import { whiten, type Cholesky } from '@ra/multivariate/internal';

interface Node {
  readonly inverseScales: Float64Array;
  readonly logWeight: number;
}

const MOST_NODES = 400;

/**
 * The log-density of a mixture without skew, by the trapezoid rule on one grid of y = log W, so that a fit's many
 * points share the scales. It is undefined where the grid is too coarse or too short for a point.
 */
export function gridLogPdf(
  factor: Cholesky,
  df: number,
  logMixing: (y: number) => number,
  variables: readonly { logScale(y: number): number }[],
): (x: readonly number[]) => number | undefined {
  const { size, logDeterminant } = factor;
  // A fraction of the standard deviation of y given a point.
  const step = Math.min(0.2, 0.4 * Math.sqrt(2 / (df + size)));
  const constant = Math.log(step) - size * LOG_ROOT_TWO_PI - 0.5 * logDeterminant;
  const nodes = new Array<Node | undefined>(2 * MOST_NODES + 1);
  const z = new Float64Array(size);
  const logTerms = new Float64Array(nodes.length);

  function nodeAt(y: number): Node {
    const logScales = Float64Array.from(variables, ({ logScale }) => logScale(y));
    const logWeight = logScales.reduce((sum, logScale) => sum - logScale, constant + logMixing(y));
    return { inverseScales: logScales.map((logScale) => Math.exp(-logScale)), logWeight };
  }

  return (x) => {
    let top = -Infinity;
    const [last, first] = [1, -1].map((direction) => {
      for (let k = MOST_NODES; k >= 0 && k < nodes.length; k += direction) {
        const { inverseScales, logWeight } = (nodes[k] ??= nodeAt((k - MOST_NODES) * step));
        for (let j = 0; j < size; j++) z[j] = x[j] * inverseScales[j];
        logTerms[k] = logWeight - 0.5 * whiten(factor, z);
        top = Math.max(top, logTerms[k]);
        if (logTerms[k] < top - 27) return k;
      }
      return NaN;
    });
    let all = 0;
    let alternating = 0;
    for (let k = first; k <= last; k++) {
      const term = Math.exp(logTerms[k] - top);
      all += term;
      alternating += k & 1 ? term : -term;
    }
    // The odd nodes alone are a rule with twice the step, whose error is about the square root of this one's.
    return Math.abs(alternating) < 1e-5 * all ? top + Math.log(all) : undefined;
  };
}
