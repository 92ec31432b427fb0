import * as families from '../index.ts';

/** One line of families.reference.json. Each point is x, the log density and the two tails. */
export interface FamilyCase {
  family: string;
  parameters: Record<string, number>;
  points: number[][];
  shortfall: number;
  moments: number[];
}

export const isDiscrete = ({ family }: FamilyCase) => family === 'binomial' || family === 'poisson';

export const distributionOf = ({ family, parameters }: FamilyCase) =>
  (families as unknown as Record<string, (parameters: object) => families.Distribution>)[family](parameters);

const relative = (actual: number, expected: number) =>
  actual === expected ? 0 : Math.abs(actual / expected - 1);

/** The worst relative error of each kind of function against the reference. */
export function worstErrors(reference: FamilyCase) {
  const d = distributionOf(reference);
  const errors = {
    density: 0,
    tails: 0,
    quantile: 0,
    shortfall: relative(d.expectedShortfall(0.99), reference.shortfall),
  };
  for (const [x, logPdf, lower, upper] of reference.points) {
    const small = Math.min(lower, upper);
    const [logSmall, logLarge] =
      lower < upper ? [d.logCdf(x), d.logSurvival(x)] : [d.logSurvival(x), d.logCdf(x)];
    errors.density = Math.max(errors.density, Math.abs(d.logPdf(x) - logPdf));
    errors.tails = Math.max(
      errors.tails,
      relative(d.cdf(x), lower),
      relative(d.survival(x), upper),
      Math.abs(logSmall - Math.log(small)),
      relative(logLarge, Math.log1p(-small)),
    );
    // At a jump of a discrete tail, either side is right to within rounding.
    const margin = isDiscrete(reference) ? 1e-9 : 0;
    const found = lower < upper ? d.quantile(lower * (1 - margin)) : d.upperQuantile(upper * (1 + margin));
    errors.quantile = Math.max(errors.quantile, relative(found, x));
  }
  return errors;
}
