import { integrate, studentTFunctions, type StudentTFunctions } from '@ra/core/internal/numerics';
import { buildSymmetric, type Matrix } from '../matrix/algebra.ts';

/** A box under a normal (`df` infinite) or t distribution with location 0 and this correlation matrix. */
export interface StandardBox {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  readonly correlation: Matrix;
  readonly df: number;
}

/** P(lower < X < upper), taken from the nearer tail. */
export function intervalProbability(
  { cdf }: Pick<StudentTFunctions, 'cdf'>,
  lower: number,
  upper: number,
): number {
  if (lower + upper > 0) return cdf(-lower) - (upper === Infinity ? 0 : cdf(-upper));
  return (upper === Infinity ? 1 : cdf(upper)) - (lower === -Infinity ? 0 : cdf(lower));
}

/** The widths are given too, since far out in a tail the limits of a narrow interval round to one another. */
type BoxFunction = (lower: readonly number[], upper: readonly number[], widths: readonly number[]) => number;

/** The relative error asked of each integral. */
export const QUADRATURE_TOLERANCE = 1e-10;

/** Integrates over the first variable, given which the others are t with one more degree of freedom. */
function boxFunction(correlation: Matrix, df: number): BoxFunction {
  const law = studentTFunctions(df);
  if (correlation.length === 1) {
    return (lower, upper, widths) => {
      const width = widths[0];
      if (width > 1e-3) return intervalProbability(law, lower[0], upper[0]);
      return (width * (law.pdf(lower[0]) + 4 * law.pdf(lower[0] + width / 2) + law.pdf(upper[0]))) / 6;
    };
  }
  const slopes = correlation[0].slice(1);
  const spreads = slopes.map((slope) => Math.sqrt((1 - slope) * (1 + slope)));
  const rest = boxFunction(
    buildSymmetric(
      slopes.length,
      (i, j) => (correlation[i + 1][j + 1] - slopes[i] * slopes[j]) / (spreads[i] * spreads[j]),
    ),
    df + 1,
  );
  const widening = (x: number): number => (df === Infinity ? 1 : Math.sqrt((df + x * x) / (df + 1)));
  const restLower = slopes.map(() => 0);
  const restUpper = slopes.map(() => 0);
  const restWidths = slopes.map(() => 0);

  return (lower, upper, widths) => {
    // With x = sinh v, power tails decay exponentially.
    function integrand(v: number): number {
      const x = Math.sinh(v);
      const density = Math.abs(x) < 1e150 ? law.pdf(x) * Math.sqrt(1 + x * x) : 0;
      if (density === 0) return 0;
      const wider = widening(x);
      for (let j = 0; j < slopes.length; j++) {
        restLower[j] = (lower[j + 1] - slopes[j] * x) / (spreads[j] * wider);
        restUpper[j] = (upper[j + 1] - slopes[j] * x) / (spreads[j] * wider);
        restWidths[j] = widths[j + 1] / (spreads[j] * wider);
      }
      return density * rest(restLower, restUpper, restWidths);
    }
    // A strong correlation makes a narrow step where the conditional mean crosses a limit.
    const steps = slopes.flatMap((slope, j) =>
      [lower[j + 1], upper[j + 1]].flatMap((limit) => {
        if (spreads[j] > 0.3 || !Number.isFinite(limit)) return [];
        const width = 8 * spreads[j] * widening(limit / slope);
        return [(limit - width) / slope, limit / slope, (limit + width) / slope];
      }),
    );
    const inside = [0, ...steps].filter((x) => x > lower[0] && x < upper[0]).sort((a, b) => a - b);
    const ends = [lower[0], ...inside, upper[0]].map(Math.asinh);
    let sum = 0;
    for (let k = 1; k < ends.length; k++) {
      const absoluteTolerance = 1e-300 + 0.01 * QUADRATURE_TOLERANCE * sum;
      sum += integrate(integrand, ends[k - 1], ends[k], {
        tolerance: QUADRATURE_TOLERANCE,
        absoluteTolerance,
      });
    }
    return sum;
  };
}

/** The probability of a box by nested quadrature, whose cost grows a hundredfold with each dimension. */
export function integrateBox({ lower, upper, correlation, df }: StandardBox): number {
  return Math.min(
    1,
    boxFunction(correlation, df)(
      lower,
      upper,
      upper.map((limit, i) => limit - lower[i]),
    ),
  );
}
