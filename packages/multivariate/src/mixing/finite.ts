import { defineDistribution } from '@ra/core/internal/distributions';
import { LOG_ROOT_TWO_PI, normalCdf, normalLogCdf, normalPdf } from '@ra/core/internal/numerics';
import { total } from '../matrix/algebra.ts';
import { mixtureMoments, type MixingLaw } from './law.ts';

function logSumExp(logs: readonly number[]): number {
  const top = Math.max(...logs);
  return top === -Infinity ? top : top + Math.log(total(logs.map((log) => Math.exp(log - top))));
}

/** W takes each of `multipliers` with its probability. There is no skew, and nothing is checked. */
export function finiteLaw(multipliers: readonly number[], probabilities: readonly number[]): MixingLaw {
  const count = multipliers.length;
  const roots = multipliers.map(Math.sqrt);
  const average = (value: (root: number) => number): number =>
    total(roots.map((root, k) => probabilities[k] * value(root)));
  const logCdf = (z: number): number =>
    z > 0
      ? Math.log1p(-Math.exp(logCdf(-z)))
      : logSumExp(roots.map((root, k) => Math.log(probabilities[k]) + normalLogCdf(z / root)));

  const law: MixingLaw = {
    draw(rng) {
      let k = 0;
      for (let u = rng.uniform(); k < count - 1 && u > probabilities[k]; k++) u -= probabilities[k];
      return multipliers[k];
    },
    moment: (order) => average((root) => root ** (2 * order)),
    kernel(dimension) {
      const peaks = roots.map(
        (root, k) => Math.log(probabilities[k]) - dimension * (LOG_ROOT_TWO_PI + Math.log(root)),
      );
      return (distance, _lean, posterior) => {
        let top = -Infinity;
        for (let k = 0; k < count; k++) top = Math.max(top, peaks[k] - (0.5 * distance) / multipliers[k]);
        if (top === -Infinity) return top;
        let sum = 0;
        posterior[0] = posterior[1] = 0;
        for (let k = 0; k < count; k++) {
          const share = Math.exp(peaks[k] - (0.5 * distance) / multipliers[k] - top);
          sum += share;
          posterior[0] += share / multipliers[k];
          posterior[1] += share * multipliers[k];
        }
        posterior[0] /= sum;
        posterior[1] /= sum;
        return top + Math.log(sum);
      };
    },
    univariate(location, scale) {
      const kernel = law.kernel(1, 0);
      const posterior = new Float64Array(2);
      const distribution = defineDistribution({
        ...mixtureMoments(law, location, scale, 0),
        logPdf: (x) => kernel(((x - location) / scale) ** 2, 0, posterior) - Math.log(scale),
        logCdf: (x) => logCdf((x - location) / scale),
        logSurvival: (x) => logCdf((location - x) / scale),
        bulk: { center: location, spread: scale * law.moment(0.5) },
        expectedShortfall(level): number {
          const z = (distribution.quantile(level) - location) / scale;
          const excess = average((root) => root * normalPdf(z / root) - z * normalCdf(-z / root));
          return location + scale * (z + excess / (1 - level));
        },
        draw: (rng) => location + scale * Math.sqrt(law.draw(rng)) * rng.normal(),
      });
      return distribution;
    },
  };
  return law;
}
