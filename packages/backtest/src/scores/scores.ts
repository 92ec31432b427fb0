import { checkChoice, checkOptions } from '@ra/core/internal/checks';
import { checkRecord, positiveShortfall, type TrackRecord, type TypedTrackRecord } from '../record/record.ts';

/** `'quantile'` judges VaR alone, and `'fissler-ziegel'` VaR and ES together. */
export type ScoreName = 'quantile' | 'fissler-ziegel';

/** The options of `forecastScores`. */
export interface ScoreOptions {
  /** `'quantile'` by default. */
  readonly score?: ScoreName;
}

export const SCORE_NAMES: readonly ScoreName[] = ['quantile', 'fissler-ziegel'];

export function scoresOf(record: TypedTrackRecord, score: ScoreName = 'quantile'): Float64Array {
  const { level, losses, valueAtRisk } = record;
  if (checkChoice('score', score, SCORE_NAMES) === 'quantile') {
    return losses.map(
      (loss, row) => (loss - valueAtRisk[row]) * (loss > valueAtRisk[row] ? level : level - 1),
    );
  }
  return positiveShortfall(record, 'The Fissler-Ziegel score').map((shortfall, row) => {
    const excess = Math.max(0, losses[row] - valueAtRisk[row]);
    return (valueAtRisk[row] + excess / (1 - level)) / shortfall + Math.log(shortfall) - 1;
  });
}

const meanOf = (scores: Float64Array): number =>
  scores.reduce((sum, score) => sum + score, 0) / scores.length;

/**
 * The score of each forecast, gaps left out, to see when a model won or lost. Lower is better.
 *
 * @example forecastScores(record, { score: 'fissler-ziegel' })
 */
export function forecastScores(record: TrackRecord, options: ScoreOptions = {}): Float64Array {
  checkOptions(options, ['score']);
  return scoresOf(checkRecord(record), options.score);
}

/**
 * The mean quantile (pinball) score: `level` times the excess at a violation, and otherwise `1 - level` times the
 * room that was left. Lower is better, and the true VaR has the lowest expectation. It is in the losses' units,
 * as scikit-learn's `mean_pinball_loss` is.
 *
 * @example quantileScore({ level: 0.9, losses: [1, 3], valueAtRisk: [2, 2] }) // 0.5
 */
export function quantileScore(record: TrackRecord): number {
  return meanOf(scoresOf(checkRecord(record), 'quantile'));
}

/**
 * The mean joint score of VaR and ES, (VaR + max(0, loss - VaR) / (1 - level)) / ES + log ES - 1: the member of
 * Fissler and Ziegel's family, known as FZ0, whose differences do not depend on units. Lower is better. ES must be
 * above 0, and an infinite one scores `Infinity`.
 *
 * @example fisslerZiegelScore(first) < fisslerZiegelScore(second) // the first did better
 */
export function fisslerZiegelScore(record: TrackRecord): number {
  return meanOf(scoresOf(checkRecord(record), 'fissler-ziegel'));
}
