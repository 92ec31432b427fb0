import { countAtMost, sortedCopy } from '../numerics/order.ts';
import { checkFinite, checkOptions, checkProbability, invalidArgument } from '../problems/checks.ts';
import { RaError } from '../problems/error.ts';
import { toFloats } from '../series/observed.ts';
import { defineDiscrete, quantileAtom, type AtomTails } from './atoms.ts';
import type { Distribution } from './distribution.ts';

/** Parameters of `discrete`. */
export interface DiscreteParameters {
  /** In any order. A value may be repeated. */
  readonly values: ArrayLike<number>;
  /** One for each value, adding up to 1. */
  readonly probabilities: ArrayLike<number>;
}

/** 0 and then each partial sum, compensated, so that thousands of small probabilities still tie with a level. */
function partialSums(terms: Float64Array): Float64Array {
  const sums = new Float64Array(terms.length + 1);
  for (let i = 0, lost = 0; i < terms.length; i++) {
    const term = terms[i] - lost;
    sums[i + 1] = sums[i] + term;
    lost = sums[i + 1] - sums[i] - term;
  }
  return sums;
}

/** The distinct values that can occur, in order, with probabilities that add up to 1 exactly. */
function gatherAtoms(parameters: DiscreteParameters): { atoms: Float64Array; masses: Float64Array } {
  const values = toFloats(parameters.values, 'values');
  const given = toFloats(parameters.probabilities, 'probabilities');
  if (given.length !== values.length) {
    throw new RaError(
      'invalid-argument',
      `There are ${values.length} values but ${given.length} probabilities.`,
    );
  }
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) checkFinite(`values[${i}]`, values[i]);
    if (!(given[i] >= 0 && given[i] <= 1)) checkProbability(`probabilities[${i}]`, given[i]);
  }
  const total = partialSums(given)[given.length];
  if (Math.abs(total - 1) > 1e-8) {
    throw invalidArgument(
      'The sum of probabilities',
      Number(total.toPrecision(12)),
      '1',
      'Divide weights by their sum.',
    );
  }
  const possible = sortedCopy(values.filter((_, i) => given[i] > 0));
  const atoms = possible.filter((value, i) => value !== possible[i - 1]);
  const masses = new Float64Array(atoms.length);
  const lost = new Float64Array(atoms.length);
  for (let i = 0; i < values.length; i++) {
    if (given[i] === 0) continue;
    const k = countAtMost(atoms, values[i]) - 1;
    const term = given[i] / total - lost[k];
    lost[k] = masses[k] + term - masses[k] - term;
    masses[k] += term;
  }
  return { atoms, masses };
}

/**
 * A distribution on a list of values, such as the outcomes of a few scenarios. Its VaR and ES are exact.
 *
 * @example discrete({ values: [0, 100], probabilities: [0.98, 0.02] }).expectedShortfall(0.95) // 40
 */
export function discrete(parameters: DiscreteParameters): Distribution {
  checkOptions(parameters, ['values', 'probabilities']);
  const { atoms, masses } = gatherAtoms(parameters);
  const last = atoms.length - 1;
  const below = partialSums(masses);
  const above = partialSums(masses.toReversed());
  const tails: AtomTails = {
    last,
    cdf: (k) => Math.min(1, below[k + 1]),
    survival: (k) => Math.min(1, above[last - k]),
  };
  const indexOf = (x: number): number => countAtMost(atoms, x) - 1;
  const pdf = (x: number): number => (atoms[indexOf(x)] === x ? masses[indexOf(x)] : 0);
  const expectation = (f: (x: number) => number): number =>
    atoms.reduce((sum, atom, k) => sum + masses[k] * f(atom), 0);
  const mean = expectation((x) => x);
  const moment = (power: number): number => expectation((x) => (x - mean) ** power);
  const quantile = (p: number): number => atoms[quantileAtom(tails, p, false)];
  return defineDiscrete(
    {
      support: [atoms[0], atoms[last]],
      pdf,
      logPdf: (x) => Math.log(pdf(x)),
      cdf: (x) => tails.cdf(indexOf(x)),
      survival: (x) => tails.survival(indexOf(x)),
      quantile,
      upperQuantile: (p) => atoms[quantileAtom(tails, p, true)],
      expectedShortfall(level) {
        const valueAtRisk = quantile(level);
        return valueAtRisk + expectation((x) => Math.max(0, x - valueAtRisk)) / (1 - level);
      },
      mean: () => mean,
      variance: () => moment(2),
      skewness: () => moment(3) / moment(2) ** 1.5,
      excessKurtosis: () => moment(4) / moment(2) ** 2 - 3,
      draw: (rng) => atoms[Math.min(last, countAtMost(below, rng.uniform()) - 1)],
    },
    (x) => atoms[indexOf(x)] ?? -Infinity,
  );
}
