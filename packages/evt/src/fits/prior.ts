// Whether the data bears out the prior of the penalized GEV.
import type { Finding } from '@ra/core';
import { impactOn } from '@ra/core/internal/kit';
import { incompleteGamma } from '@ra/core/internal/numerics';
import { formatNumber, formatPValue } from '@ra/core/plugin';
import { LIKELIEST_SHAPE, shapePenalty } from '../families/gev.ts';
import { returnLevel } from '../risk/return-levels.ts';
import type { GevFit, MaximaFit } from './types.ts';

/**
 * The deviance of one shape for both the data and the prior, against the best of each alone. For a shape that is
 * drawn from the prior it is about chi-squared with one degree of freedom. The impact is on the 100-block level.
 */
export function priorFindings(penalized: MaximaFit, plain: GevFit): Finding[] {
  if (!penalized.converged || !plain.converged || plain.fixed.includes('shape')) return [];
  const { shape } = penalized.params;
  const loss = plain.logLik - penalized.logLik + shapePenalty(LIKELIEST_SHAPE) - shapePenalty(shape);
  const pValue = incompleteGamma(0.5, Math.max(0, loss), true);
  if (!(pValue < 0.05)) return [];
  const { estimate } = returnLevel(plain, 100, { interval: 'delta' });
  return [
    {
      code: 'prior-conflict',
      severity: 'warning',
      message: `The data alone gives a shape of ${formatNumber(plain.params.shape, 2)}, which is unusual for floods and rain (${formatPValue(pValue)}). The penalty draws it to ${formatNumber(shape, 2)}, so far levels may be too ${plain.params.shape > shape ? 'mild' : 'extreme'}.`,
      hint: 'Compare with the fit by maximum likelihood, and check the most extreme values for errors.',
      pValue,
      impact: impactOn(returnLevel(penalized, 100), estimate),
    },
  ];
}
