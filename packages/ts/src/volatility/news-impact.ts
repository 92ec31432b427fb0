import { checkFinite, checkOptions, checkPositive, invalidArgument } from '@ra/core/internal/checks';
import { toFloats } from '@ra/core/internal/series';
import { recursionsAt, type FilteredGarch } from './filter.ts';
import { processOf, type GarchModel } from './process.ts';

/** Options of `newsImpact`. */
export interface NewsImpactOptions {
  /** The volatility before the shock. By default the long-run level, or without one the mean over the data. */
  readonly volatility?: number;
  /** In the data's units. By default 101 of them, from -5 to 5 times `volatility`. */
  readonly shocks?: ArrayLike<number>;
}

/** The volatility on the step after each shock. */
export interface NewsImpact {
  readonly shocks: Float64Array;
  readonly volatility: Float64Array;
}

function usualVolatility(model: GarchModel): number {
  if (Number.isFinite(model.longRunVolatility)) return model.longRunVolatility;
  const { volatility } = model as Partial<FilteredGarch>;
  if (volatility) return volatility.reduce((sum, each) => sum + each) / volatility.length;
  throw invalidArgument('volatility', undefined, 'given for a model with no long-run level and no data');
}

/**
 * The news impact curve of Engle and Ng: how one shock moves the next volatility, when all before it was as
 * expected. rugarch's `newsimpact` gives the square.
 *
 * @example newsImpact(fit, { shocks: [-3, 3] }).volatility // for shares, the first is the larger
 */
export function newsImpact(model: GarchModel, options: NewsImpactOptions = {}): NewsImpact {
  checkOptions(options, ['volatility', 'shocks']);
  const process = processOf(model);
  const level = checkPositive('volatility', options.volatility ?? usualVolatility(model));
  const shocks = options.shocks
    ? toFloats(options.shocks, 'shocks').map((shock, i) => checkFinite(`shocks[${i}]`, shock))
    : Float64Array.from({ length: 101 }, (_, i) => (level * (i - 50)) / 10);
  const { day } = recursionsAt(process);
  const volatility = shocks.map((shock) => {
    for (let lag = 1; lag < day.terms.length; lag++) {
      day.standAt(level);
      day.advanceAsExpected();
    }
    day.standAt(level);
    day.advance(shock);
    return day.volatility;
  });
  return { shocks, volatility };
}
