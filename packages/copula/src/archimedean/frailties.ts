import type { Rng } from '@ra/core';
import { logGamma, normalLogCdf } from '@ra/core/internal/numerics';
import { logIntegral } from '../numerics/log-integral.ts';
import { logAdd, logDecayOf } from '../numerics/logarithms.ts';
import type { Frailty } from './generator.ts';

/** The logarithm of a gamma draw, which itself underflows when the shape is small. */
export function drawLogGamma(shape: number, rng: Rng): number {
  return shape >= 1 ? Math.log(rng.gamma(shape)) : Math.log(rng.gamma(shape + 1)) - rng.exponential() / shape;
}

export function gammaFrailty(shape: number): Frailty {
  return {
    drawLog: (rng) => drawLogGamma(shape, rng),
    logMean(f) {
      // In standard deviations of log V from its mode, so that a huge shape neither cancels nor hides the peak.
      const [centre, width] = [Math.log(shape), Math.min(1, 1 / Math.sqrt(shape))];
      const logKernel = (z: number): number => shape * (width * z - Math.expm1(width * z));
      const logMass =
        shape < 100 ? logGamma(shape) + shape * (1 - centre) - Math.log(width) : logIntegral(logKernel, 0);
      return logIntegral((z) => logKernel(z) + f(centre + width * z), 0) - logMass;
    },
  };
}

/** The positive stable law with transform exp(-t^α), by Kanter's formula in an angle and an exponential. */
export function stableFrailty(alpha: number): Frailty {
  const power = (1 - alpha) / alpha;
  // `gap` is π less the angle, where the heavy tail comes from.
  const logScale = (gap: number): number =>
    Math.log(Math.sin(Math.min(alpha * (Math.PI - gap), (1 - alpha) * Math.PI + alpha * gap))) +
    power * Math.log(Math.sin((1 - alpha) * (Math.PI - gap))) -
    Math.log(Math.sin(Math.min(gap, Math.PI - gap))) / alpha;
  return {
    drawLog: (rng) => logScale(Math.PI * rng.uniform()) - power * Math.log(rng.exponential()),
    logMean(f, start) {
      const atLogOdds = (x: number): number => {
        if (!(x > -700 && x < 30)) return -Infinity;
        const share = 1 / (1 + Math.exp(-x));
        const scale = logScale(Math.PI * share);
        const mean = logIntegral((y) => y - Math.exp(y) + f(scale - power * y), 0);
        return Math.log(share) - Math.log1p(Math.exp(x)) + mean;
      };
      return logIntegral(atLogOdds, Math.max(-690, Math.min(0, -alpha * start)));
    },
  };
}

/** A sum over whole numbers hands over to an integral along a normal ramp; Poisson's formula makes that exact. */
const RAMP = { centre: 40, width: 2.5, end: 64 };

/**
 * A frailty on 1, 2, … that is geometric given its chance of success. `logMass` takes the logarithm of a
 * count, and is smooth between whole numbers.
 */
export function countFrailty(
  drawLogChance: (rng: Rng) => number,
  logMass: (logCount: number) => number,
): Frailty {
  return {
    drawLog(rng) {
      const logWait = Math.log(rng.exponential()) - logDecayOf(drawLogChance(rng));
      return logWait > 37 ? logWait : Math.log(Math.floor(Math.exp(logWait)) + 1);
    },
    logMean(f) {
      const ramp = (count: number): number => (count - RAMP.centre) / RAMP.width;
      let total = -Infinity;
      for (let count = 1; count <= RAMP.end; count++) {
        const x = Math.log(count);
        total = logAdd(total, logMass(x) + f(x) + normalLogCdf(-ramp(count)));
      }
      const [atCentre, atEnd] = [RAMP.centre, RAMP.end].map(Math.log).map((x) => logMass(x) + f(x));
      if (atEnd < atCentre - 10 && atCentre < total - 60) return total;
      const rest = (x: number): number =>
        x < 1 ? -Infinity : x + logMass(x) + f(x) + (x > 5 ? 0 : normalLogCdf(ramp(Math.exp(x))));
      return logAdd(total, logIntegral(rest, Math.log(RAMP.centre)));
    },
  };
}
