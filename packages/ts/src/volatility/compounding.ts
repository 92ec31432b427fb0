import { checkChoice, invalidArgument } from '@ra/core/internal/checks';

/** Whether values are simple returns, which compound over several steps where log-returns add up. */
export interface CompoundingOptions {
  /**
   * Says that the model is of simple `'returns'`, or of the `'losses'` that are their negatives. A total then
   * compounds, and no step loses more than everything. By default values add up.
   */
  readonly compound?: 'returns' | 'losses';
  /** Whether values that compound are in percent. By default they are fractions. */
  readonly percent?: boolean;
}

/** The value that stands for losing everything, such as -100 for returns in percent; undefined if values add up. */
export function ruinOf({ compound, percent = false }: CompoundingOptions): number | undefined {
  if (typeof percent !== 'boolean') throw invalidArgument('percent', percent, 'true or false');
  if (compound === undefined) {
    if (percent) throw invalidArgument('percent', percent, 'left out unless compound is given');
    return undefined;
  }
  const sign = checkChoice('compound', compound, ['returns', 'losses']) === 'losses' ? 1 : -1;
  return sign * (percent ? 100 : 1);
}

/** The total after one more step. */
export function compounded(total: number, value: number, ruin: number): number {
  return ruin * (1 - (1 - total / ruin) * Math.max(0, 1 - value / ruin));
}

/** `value`, but no further than ruin. */
export function withinRuin(value: number, ruin: number | undefined): number {
  return ruin !== undefined && value / ruin > 1 ? ruin : value;
}
