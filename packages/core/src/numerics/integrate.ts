import { RaError } from '../problems/error.ts';

export interface IntegralOptions {
  /** The error allowed, as a share of the integral of |f|; 1e-11 by default. */
  readonly tolerance?: number;
  /** An absolute error that is always allowed. */
  readonly absoluteTolerance?: number;
  /** Over an infinite range, the distance within which most of the mass lies; 1 by default. */
  readonly scale?: number;
}

// The 15-point Kronrod rule. Every second node belongs to the 7-point Gauss rule.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

const MOST_PIECES = 1000;

interface Piece {
  readonly lower: number;
  readonly upper: number;
  readonly value: number;
  readonly size: number;
  readonly error: number;
}

function measure(f: (x: number) => number, lower: number, upper: number): Piece {
  const half = 0.5 * (upper - lower);
  const middle = lower + half;
  let kronrod = 0;
  let gauss = 0;
  let size = 0;
  for (let k = 0; k < NODES.length; k++) {
    const left = f(middle - half * NODES[k]);
    const right = NODES[k] > 0 ? f(middle + half * NODES[k]) : 0;
    kronrod += KRONROD[k] * (left + right);
    gauss += GAUSS[k] * (left + right);
    size += KRONROD[k] * (Math.abs(left) + Math.abs(right));
  }
  return { lower, upper, value: half * kronrod, size: half * size, error: half * Math.abs(kronrod - gauss) };
}

function integrateFinite(
  f: (x: number) => number,
  from: number,
  to: number,
  options: IntegralOptions,
): number {
  const { tolerance = 1e-11, absoluteTolerance = 0 } = options;
  const pieces = [measure(f, from, to)];
  for (;;) {
    let value = 0;
    let size = 0;
    let error = 0;
    let worst = 0;
    for (let i = 0; i < pieces.length; i++) {
      value += pieces[i].value;
      size += pieces[i].size;
      error += pieces[i].error;
      if (pieces[i].error > pieces[worst].error) worst = i;
    }
    if (error <= tolerance * size + absoluteTolerance) return value;
    const { lower, upper } = pieces[worst];
    const middle = 0.5 * (lower + upper);
    if (pieces.length >= MOST_PIECES || !(upper - lower > 1e-13 * Math.abs(middle) && error < Infinity)) {
      // Rounding noise in f can put the tolerance out of reach while the integral is still good.
      if (error <= 1e-6 * size && error < Infinity) return value;
      throw new RaError('not-converged', 'An integral could not be computed: it may be infinite.');
    }
    pieces[worst] = measure(f, lower, middle);
    pieces.push(measure(f, middle, upper));
  }
}

/**
 * The integral of `f`, by adaptive Gauss-Kronrod quadrature. Either end may be infinite. `f` is never called
 * at an end, and may be singular there (best at 0, where doubles are dense). Split the range at a narrow
 * peak, which could be missed. Throws `not-converged` if the result is not good to six digits.
 */
export function integrate(
  f: (x: number) => number,
  lower: number,
  upper: number,
  options: IntegralOptions = {},
): number {
  if (lower === upper) return 0;
  if (lower > upper) return -integrate(f, upper, lower, options);
  if (lower > -Infinity && upper < Infinity) return integrateFinite(f, lower, upper, options);
  if (lower === -Infinity && upper === Infinity) {
    return integrate(f, lower, 0, options) + integrate(f, 0, upper, options);
  }
  const { scale = 1 } = options;
  const [end, stride] = upper === Infinity ? [lower, scale] : [upper, -scale];
  const near = integrateFinite((u) => scale * f(end + stride * u), 0, 1, options);
  const absoluteTolerance = (options.absoluteTolerance ?? 0) + (options.tolerance ?? 1e-11) * Math.abs(near);
  const beyond = (u: number): number => (scale * f(end + stride / u)) / u / u;
  return near + integrateFinite(beyond, 0, 1, { ...options, absoluteTolerance });
}
