import { optional } from '@ra/core/internal/kit';
import { observedValues, samplingOf } from '@ra/core/internal/series';
import {
  defineAnalysis,
  isFinancialKind,
  type Analysis,
  type Dataset,
  type Suitability,
} from '@ra/core/plugin';
import { acf } from '../../correlation/correlogram.ts';
import { varies } from '../subject.ts';
import { methodsFor } from './methods.ts';
import { optionSpecs, type VolatilityOptions } from './options.ts';
import { reportOf } from './report.ts';
import { studyOf } from './study.ts';

const FEWEST_VALUES = 100;

function suits(
  { summary: { kind, count }, series, sampling }: Dataset,
  { ar }: VolatilityOptions,
): Suitability {
  const no = (reason: string): Suitability => ({ suits: false, reason });
  if (kind === 'maxima')
    return no('Block maxima are too far apart for volatility to carry over from one to the next.');
  if (count < FEWEST_VALUES)
    return no(`A volatility model needs at least ${FEWEST_VALUES} values, and there are ${count}.`);
  if (!varies(series.values)) return no('The values never change.');
  if (isFinancialKind(kind)) {
    return {
      suits: true,
      priority: 70,
      reason: 'Markets have calm and stormy spells, so the coming risk depends on the current volatility.',
    };
  }
  if ((sampling ?? samplingOf(series))?.record === 'events')
    return no('A volatility model needs a value at each step, and this is a list of events.');
  const values = observedValues(series, 'drop');
  const isOneSided = values.every((value) => value >= 0) || values.every((value) => value <= 0);
  if (isOneSided && values.filter((value) => value === 0).length > values.length / 4) {
    return no(
      'These are amounts that are often 0, as rainfall is, and not swings around a mean. Study their peaks.',
    );
  }
  // Around a constant mean, the model would take the swings of the level for volatility.
  const correlation = optional(() => acf(values, { maxLag: 1 })[1]) ?? 0;
  if (ar === 0 && correlation > 0.5) {
    return no(
      'Each value is close to the one before, so these are levels and not changes. Set the kind to prices, or add an AR term.',
    );
  }
  return { suits: true };
}

/** How volatile the series is now, and what that means for the coming loss. */
export const volatilityAnalysis: Analysis = defineAnalysis<VolatilityOptions>({
  id: 'volatility',
  title: 'Volatility',
  description: "Tomorrow's VaR and expected shortfall, from a GARCH model of changing volatility.",
  options: optionSpecs,
  suits,
  estimates: methodsFor,
  run: (dataset, options, context) => reportOf(studyOf(dataset, options, context), context),
});
