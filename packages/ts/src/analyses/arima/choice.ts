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
  /** From the lowest AICc, on the latest `compared` steps. Absent if the orders were given. */
  readonly candidates?: readonly ArimaCandidate[];
  readonly compared?: number;
}

/** With a fixed season the filter never settles, and comparing models on thousands of steps takes many seconds. */
const stepsToCompare = (period: number): number => Math.max(1000, 20 * period);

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

/** As `autoArima`, but seasonal models are compared on the latest of the `steps`, and may have a fixed season. */
export function chooseModel(
  data: TypedSeries,
  steps: number,
  search: AutoArimaOptions,
  signal: CancelSignal,
): Choice {
  const { period, window } = search;
  const compared = period ? Math.min(steps, stepsToCompare(period)) : steps;
  const found = autoArima(data, { ...search, window: compared < steps ? compared : window, signal });
  const { candidates } = found;
  const fixedSeasons = candidates.filter(
    ({ aicc, seasonal }) => aicc < found.aicc - 10 && seasonal?.order[1] === 1 && seasonal.order[2] === 1,
  );
  const own = candidates.filter(({ label }) => compared < steps && label === found.label);
  for (const chosen of [...fixedSeasons.slice(0, 3), ...own]) {
    const { order, seasonal, mean, drift } = chosen;
    const refit = { order, seasonal, mean, drift, window };
    const fit = ifSound(fitArima(data, refit));
    if (!fit) continue;
    const doubts = found.findings.filter(
      ({ code }) => code === 'better-model-rejected' && own.includes(chosen),
    );
    return {
      fit: { ...fit, findings: [...doubts, ...fit.findings] },
      refit,
      candidates: candidates.map((each) => (each === chosen ? { ...each, rejected: undefined } : each)),
      compared,
    };
  }
  return { fit: found, candidates, compared };
}
