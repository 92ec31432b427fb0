import type { CancelSignal, Finding, TypedSeries } from '@ra/core';
import { autoArima, type ArimaCandidate, type AutoArimaOptions } from '../../arima/auto.ts';
import { allRootsOutside } from '../../arima/coordinates.ts';
import { fitArima } from '../../arima/fit.ts';
import { expandProcess } from '../../arima/process.ts';
import { NEAR_UNIT_ROOT } from '../../arima/search.ts';
import type { ArimaFit, ArimaOptions } from '../../arima/types.ts';

/** The model that answers. */
export interface Choice {
  readonly fit: ArimaFit;
  /** What to pass to `fitArima` for the same fit. Absent if it is the fit of `autoArima`. */
  readonly refit?: ArimaOptions;
  /** From the lowest AICc. Absent if the orders were given. */
  readonly candidates?: readonly ArimaCandidate[];
}

const FIXED_SEASON: Finding = {
  code: 'fixed-season',
  severity: 'info',
  message:
    'The season hardly changes, so the seasonal MA root is at or near 1, where its standard error does not hold.',
  hint: 'The forecasts are sound: they use the average of all the seasons.',
};

/** `fit`, unless it failed or has a root near the circle. A seasonal MA root that undoes a difference may be there. */
function ifSound(fit: ArimaFit): ArimaFit | undefined {
  if (!fit.converged) return undefined;
  const { factors } = expandProcess(fit.process);
  if (allRootsOutside(factors, NEAR_UNIT_ROOT)) return fit;
  const isFixed = fit.seasonal?.order[1] === 1 && factors.sma.length === 1 && factors.sma[0] < 0;
  if (!isFixed || !allRootsOutside({ ...factors, sma: factors.sma.map(() => 0) }, NEAR_UNIT_ROOT))
    return undefined;
  const findings = fit.findings.map((finding) =>
    finding.code === 'near-non-invertible' ? FIXED_SEASON : finding,
  );
  return { ...fit, findings };
}

/** Every one is tried, since a stepwise search does not move on from a model that it rejects. */
const SMALL_MODELS = {
  maxAr: 2,
  maxMa: 1,
  maxSeasonalAr: 0,
  maxSeasonalMa: 1,
  search: 'exhaustive',
} as const;

/** The best small model with a fixed season, if it is clearly better than those without, or a nearly fixed one. */
function withFixedSeason(data: TypedSeries, search: AutoArimaOptions): Choice | undefined {
  const found = autoArima(data, { ...search, ...SMALL_MODELS });
  const { candidates } = found;
  const better = candidates.filter(
    ({ aicc, seasonal }) => aicc < found.aicc - 10 && seasonal?.order[1] === 1 && seasonal.order[2] === 1,
  );
  const isNearlyFixed = found.seasonal?.order[1] === 1 && found.params.sma1 < -0.9;
  const own = candidates.filter(({ title }) => isNearlyFixed && title === found.title);
  for (const chosen of [...better.slice(0, 3), ...own]) {
    const { order, seasonal, mean, drift } = chosen;
    const refit = { order, seasonal, mean, drift, latest: search.latest };
    const fit = ifSound(fitArima(data, refit));
    if (!fit) continue;
    const all = candidates.with(candidates.indexOf(chosen), {
      ...chosen,
      aicc: fit.aicc,
      rejected: undefined,
    });
    return { fit, refit, candidates: all.sort((a, b) => a.aicc - b.aicc) };
  }
  return undefined;
}

/** As `autoArima`, but a fixed season is tried first: the full search would slowly mimic it with many terms. */
export function chooseModel(data: TypedSeries, search: AutoArimaOptions, signal: CancelSignal): Choice {
  const fixed = search.period && withFixedSeason(data, { ...search, signal });
  if (fixed) return fixed;
  const fit = autoArima(data, { ...search, signal });
  return { fit, candidates: fit.candidates };
}
