import { integrate } from '../numerics/integrate.ts';
import { findIncreasingRoot } from '../numerics/roots.ts';
import { checkInteger, checkLevel, checkProbability, invalidArgument } from '../problems/checks.ts';
import { checkRng } from '../random/generator.ts';
import type { Rng } from '../random/rng.ts';
import type { Distribution } from './distribution.ts';
import { centralMoment, integratedMean } from './integrated-moments.ts';

type Curve = (x: number) => number;

/** Each tail, or its logarithm, or both: what is left out is worked out from the other form. */
type LowerTail = { cdf: Curve; logCdf?: Curve } | { cdf?: Curve; logCdf: Curve };
type UpperTail = { survival: Curve; logSurvival?: Curve } | { survival?: Curve; logSurvival: Curve };

/**
 * A family's own formulas. The tails are called only from the lower end of the support to below its upper
 * end, the density only at finite points of the support, and the quantiles only strictly between 0 and 1.
 */
export type DistributionDefinition = LowerTail &
  UpperTail &
  // A moment that is left out is integrated from the density.
  Partial<Pick<Distribution, 'mean' | 'variance' | 'skewness' | 'excessKurtosis'>> & {
    logPdf: Curve;
    /** The whole line by default. */
    support?: readonly [number, number];
    pdf?: Curve;
    /** Without these two the tails are inverted numerically, which suits continuous distributions only. */
    quantile?: Curve;
    upperQuantile?: Curve;
    /** Roughly where the mass lies, as a start for that inversion; 0 and 1 by default. */
    bulk?: { readonly center: number; readonly spread: number };
    /** A better start, if the support has a lower end: the quantile to about eight digits, or NaN. */
    guess?: Curve;
    /** By default the survival function is integrated, unless `mean()` is `Infinity` or NaN. */
    expectedShortfall?: Curve;
    /** One random value; by default the quantile of a uniform one. */
    draw?: (rng: Rng) => number;
    /** In place of `draw`, writes many random values at once. */
    fill?: (values: Float64Array, rng: Rng) => void;
  };

/** Solves `excess(x) = 0`, which is increasing, on a scale that makes power tails nearly straight. */
function invert(excess: Curve, { support, bulk }: DistributionDefinition, guess: number = NaN): number {
  const [lower, upper] = support ?? [-Infinity, Infinity];
  const { center, spread } = bulk ?? { center: 0, spread: 1 };
  const guessed = guess > lower;
  const reach = guessed ? guess - lower : center > lower ? center - lower : spread;
  const bounded = lower > -Infinity;
  const place: Curve = bounded ? (u) => lower + reach * Math.exp(u) : (u) => center + spread * Math.sinh(u);
  const step = bounded ? Math.min(1, spread / reach) : 1;
  const x = place(findIncreasingRoot((u) => excess(place(u)), 0, guessed ? 1e-8 : step, 1e-15 * step));
  // A search that ends at the largest double has found only the point of overflow.
  return Math.min(upper, Math.abs(x) > 1.79e308 ? x * Infinity : x);
}

/** VaR + E[(X - VaR)⁺] / (1 - level), where that expectation is the integral of the survival function. */
function integratedShortfall(distribution: Distribution, level: number): number {
  if (!(distribution.mean() < Infinity)) return Infinity;
  const valueAtRisk = distribution.quantile(level);
  const halfway = distribution.upperQuantile(0.5 * (1 - level));
  const scale = distribution.upperQuantile(0.1 * (1 - level)) - halfway;
  if (!(scale > 0)) return halfway;
  const { survival } = distribution;
  const end = distribution.quantile(1);
  const rest = integrate(survival, halfway, end < halfway + 100 * scale ? end : Infinity, { scale });
  const excess = integrate(survival, valueAtRisk, halfway) + rest;
  return valueAtRisk + excess / (1 - level);
}

export function checkPoint(x: number): number {
  if (typeof x !== 'number' || Number.isNaN(x)) throw invalidArgument('x', x, 'a number');
  return x;
}

const exponentiate =
  (log: Curve | undefined): Curve =>
  (x) =>
    Math.exp((log as Curve)(x));

/** Near 1, a tail's logarithm is only accurate when taken from the other tail. */
const logarithm =
  (tail: Curve, other: Curve): Curve =>
  (x) => {
    const p = tail(x);
    return p > 0.5 ? Math.log1p(-other(x)) : Math.log(p);
  };

const FILL = /* @__PURE__ */ Symbol('fill');
type Sampler = Distribution['sample'] & { [FILL]?: DistributionDefinition['fill'] };

function drawEach(values: Float64Array, draw: (rng: Rng) => number, rng: Rng): void {
  for (let i = 0; i < values.length; i++) values[i] = draw(rng);
}

/** Completes a family's formulas with argument checks, the ends of the support and numerical defaults. */
export function defineDistribution(definition: DistributionDefinition): Distribution {
  const [lower, upper] = definition.support ?? [-Infinity, Infinity];
  const { logPdf, pdf = exponentiate(logPdf) } = definition;
  const { cdf = exponentiate(definition.logCdf), survival = exponentiate(definition.logSurvival) } =
    definition;
  const { logCdf = logarithm(cdf, survival), logSurvival = logarithm(survival, cdf) } = definition;

  const density =
    (inside: Curve, outside: number): Curve =>
    (x) =>
      checkPoint(x) >= lower && x <= upper && Number.isFinite(x) ? inside(x) : outside;
  const tail =
    (inside: Curve, below: number, above: number): Curve =>
    (x) =>
      checkPoint(x) < lower || x === -Infinity ? below : x >= upper ? above : inside(x);
  const inverse =
    (inside: Curve, atZero: number, atOne: number): Curve =>
    (p) =>
      checkProbability('p', p) === 0 ? atZero : p === 1 ? atOne : inside(p);

  function solve(p: number, fromAbove: boolean): number {
    if (p > 0.5) return solve(1 - p, !fromAbove);
    const target = Math.log(p);
    const excess: Curve = (x) => (fromAbove ? target - self.logSurvival(x) : self.logCdf(x) - target);
    return invert(excess, definition, definition.guess?.(fromAbove ? 1 - p : p));
  }
  const { quantile = (p) => solve(p, false), upperQuantile = (p) => solve(p, true) } = definition;
  const { expectedShortfall = (level) => integratedShortfall(self, level) } = definition;
  const { draw = (rng) => quantile(rng.uniform()) } = definition;
  const { fill = (values, rng) => drawEach(values, draw, rng) } = definition;

  const self: Distribution = {
    pdf: density(pdf, 0),
    logPdf: density(logPdf, -Infinity),
    cdf: tail(cdf, 0, 1),
    logCdf: tail(logCdf, -Infinity, 0),
    survival: tail(survival, 1, 0),
    logSurvival: tail(logSurvival, 0, -Infinity),
    quantile: inverse(quantile, lower, upper),
    upperQuantile: inverse(upperQuantile, upper, lower),
    expectedShortfall: (level) => expectedShortfall(checkLevel('level', level)),
    mean: definition.mean ?? (() => integratedMean(self)),
    variance: definition.variance ?? (() => centralMoment(self, 2)),
    skewness: definition.skewness ?? (() => centralMoment(self, 3) / self.variance() ** 1.5),
    excessKurtosis: definition.excessKurtosis ?? (() => centralMoment(self, 4) / self.variance() ** 2 - 3),
    sample(n, rng) {
      const values = new Float64Array(checkInteger('n', n, 0, 2 ** 31 - 1));
      fill(values, checkRng(rng));
      return values;
    },
  };
  (self.sample as Sampler)[FILL] = fill;
  return self;
}

/** `sample` into an array that a simulation uses again at each step. The values are the same. */
export function sampleInto(distribution: Distribution, values: Float64Array, rng: Rng): Float64Array {
  const fill = (distribution.sample as Sampler)[FILL];
  if (fill) fill(values, rng);
  else values.set(distribution.sample(values.length, rng));
  return values;
}

/** Refuses what is not a distribution, such as a fit or an array. */
export function checkDistribution(distribution: Distribution, name: string = 'distribution'): Distribution {
  if (typeof distribution?.quantile === 'function' && typeof distribution.cdf === 'function')
    return distribution;
  throw invalidArgument(name, distribution, 'a distribution, such as normal() or empirical(losses)');
}
