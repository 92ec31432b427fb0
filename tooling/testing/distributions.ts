import { createRng, type Distribution } from '@ra/core';
import { integrate } from '@ra/core/internal/numerics';
import { describe, expect, it } from 'vitest';
import { expectClose, expectError } from './index.ts';

export interface DistributionContractOptions {
  /** Whether `pdf` gives probabilities of single values. */
  readonly discrete?: boolean;
  /** The relative error allowed; 1e-10 by default. */
  readonly tolerance?: number;
  /** The smallest tail probability to try; 1e-30 by default. */
  readonly smallest?: number;
}

/** The mean of `f(X)` over the `mass` of probability at one end, as an integral over its logarithm. */
function tailIntegral(quantile: (p: number) => number, f: (x: number) => number, mass: number): number {
  const integrand = (u: number) => f(quantile(mass * Math.exp(-u))) * Math.exp(-u);
  return (
    mass *
    (integrate(integrand, 0, 10, { tolerance: 1e-9 }) +
      integrate(integrand, 10, 120, { absoluteTolerance: 1e-11 }))
  );
}

/** What every distribution must satisfy: `describeDistribution('GEV, shape 0.2', gev({ shape: 0.2 }))`. */
export function describeDistribution(
  name: string,
  d: Distribution,
  { discrete = false, tolerance = 1e-10, smallest = 1e-30 }: DistributionContractOptions = {},
): void {
  const tails = [1e-30, 1e-12, 1e-6, 0.001, 0.05, 0.3, 0.5, 0.8].filter((p) => p >= smallest);
  const points = () => tails.flatMap((p) => [d.quantile(p), d.upperQuantile(p)]);
  // Beside an end of the support, one step between doubles changes a tail by a lot.
  const nudge = (x: number) => (discrete ? 1e-9 : 4e-15) * (Math.abs(x) + (discrete ? 1 : 1e-290));

  describe(`${name} as a distribution`, () => {
    it('has tails that add up to 1 and agree with their logarithms', () => {
      for (const x of points()) {
        expectClose(d.cdf(x) + d.survival(x), 1, tolerance);
        expectClose(Math.exp(d.logCdf(x)), d.cdf(x), tolerance);
        expectClose(Math.exp(d.logSurvival(x)), d.survival(x), tolerance);
        expectClose(Math.exp(d.logPdf(x)), d.pdf(x), tolerance);
        if (d.cdf(x) < 0.5) expectClose(-Math.expm1(d.logSurvival(x)), d.cdf(x), tolerance, 1e-300);
        else expectClose(-Math.expm1(d.logCdf(x)), d.survival(x), tolerance, 1e-300);
      }
    });

    it('has quantiles that invert each tail', () => {
      for (const p of tails) {
        const [low, high] = [d.quantile(p), d.upperQuantile(p)];
        expect(d.cdf(discrete ? low : low + nudge(low))).toBeGreaterThanOrEqual(p * (1 - tolerance));
        expect(d.cdf(low - nudge(low))).toBeLessThanOrEqual(p * (1 + tolerance));
        expect(d.survival(discrete ? high : high + nudge(high))).toBeLessThanOrEqual(p * (1 + tolerance));
        expect(d.survival(high - nudge(high))).toBeGreaterThanOrEqual(p * (1 - tolerance));
        if (discrete && p > 1e-6 && p < 0.5) expect(d.quantile(d.cdf(high))).toBe(high);
      }
    });

    it('has a density that matches its distribution function', () => {
      for (const p of [0.01, 0.3, 0.6, 0.95]) {
        const [from, to] = [d.quantile(p), d.quantile(p + 0.04)];
        if (discrete) expectClose(d.pdf(from), d.cdf(from) - d.cdf(from - nudge(from)), tolerance, 1e-13);
        else
          expectClose(
            integrate((x) => d.pdf(x), from, to),
            0.04,
            10 * tolerance,
          );
      }
    });

    it('gives limits at the ends of the line and of the support', () => {
      expect([d.cdf(-Infinity), d.cdf(Infinity), d.survival(-Infinity), d.survival(Infinity)]).toEqual([
        0, 1, 1, 0,
      ]);
      expect([d.pdf(-Infinity), d.pdf(Infinity)]).toEqual([0, 0]);
      expect([d.upperQuantile(1), d.upperQuantile(0)]).toEqual([d.quantile(0), d.quantile(1)]);
      expect(d.cdf(d.quantile(0) - 1)).toBe(0);
      expect(d.survival(d.quantile(1) + 1)).toBe(0);
      for (const x of [-1e300, d.quantile(0), 0, d.quantile(1), 1e300]) {
        expect([d.pdf(x), d.logPdf(x), d.cdf(x), d.logCdf(x), d.survival(x), d.logSurvival(x)]).not.toContain(
          NaN,
        );
      }
    });

    it('has the expected shortfall and moments that its quantiles imply', () => {
      const spread = d.quantile(0.99) - d.quantile(0.01);
      const upper = (f: (x: number) => number, mass: number) => {
        if (!discrete) return tailIntegral((p) => d.upperQuantile(p), f, mass);
        let sum = 0;
        for (let left = mass; left > 1e-25;) {
          const x = d.upperQuantile(left * (1 - 1e-10));
          sum += f(x) * (left - d.survival(x));
          left = d.survival(x);
        }
        return sum;
      };
      for (const level of [0.5, 0.99]) {
        const shortfall = d.expectedShortfall(level);
        expect(shortfall).toBeGreaterThanOrEqual(d.quantile(level));
        if (!(d.variance() < Infinity)) continue;
        expectClose(shortfall, upper((x) => x, 1 - level) / (1 - level), 1e-7, 1e-7 * spread);
      }
      if (discrete || !(d.excessKurtosis() < Infinity)) return;
      const score = (x: number) => (x - d.mean()) / Math.sqrt(d.variance());
      [0, 1, d.skewness(), d.excessKurtosis() + 3].forEach((moment, k) => {
        const power = (x: number) => score(x) ** (k + 1);
        expectClose(upper(power, 0.5) + tailIntegral((p) => d.quantile(p), power, 0.5), moment, 1e-5, 1e-6);
      });
    });

    it('draws repeatable samples that follow it', () => {
      const n = 5000;
      const sample = d.sample(n, createRng(7));
      expect(d.sample(5, createRng(7))).toEqual(d.sample(5, createRng(7)));
      for (const level of [0.02, 0.2, 0.5, 0.8, 0.98]) {
        const x = d.quantile(level);
        const p = d.cdf(x);
        const share = sample.filter((value) => value <= x).length / n;
        expectClose(share, p, 0, 4.5 * Math.sqrt((p * (1 - p)) / n) + 1 / n);
      }
    });

    it('refuses bad arguments', () => {
      expectError(() => d.quantile(99), 'invalid-argument');
      expectError(() => d.upperQuantile(NaN), 'invalid-argument');
      expectError(() => d.expectedShortfall(1), 'invalid-argument');
      expectError(() => d.sample(-1, createRng(1)), 'invalid-argument');
    });
  });
}
