import { formatAnswer } from '@ra/core/internal/kit';
import { withUnit, type Answer } from '@ra/core/plugin';

/** An answer's figure with its unit, unless it is only words. */
export function figureOf(answer: Answer): string | undefined {
  const figure = formatAnswer(answer);
  return figure && withUnit(figure, answer.unit);
}
