import type { Finding } from '@ra/core';
import { formatNumber } from '@ra/core/plugin';
import { allRootsOutside, hasUnitRoot, sideOf, type FactorName } from './coordinates.ts';
import { distance, inverseRoots, type Complex } from './polynomials.ts';
import type { Problem } from './problem.ts';
import { expandProcess, type Factors } from './process.ts';
import { NEAR_UNIT_ROOT } from './search.ts';
import type { ArimaFit } from './types.ts';

const smallestModulus = (inverses: readonly Complex[]): number =>
  1 / Math.max(0, ...inverses.map((root) => Math.hypot(...root)));

function rootFindings(
  factors: Factors,
  names: readonly FactorName[],
  word: string,
  steps: number,
  differenced: boolean,
): Finding[] {
  const [ar, ma] = names.map((name) => inverseRoots(factors[name], sideOf(name)));
  const findings: Finding[] = [];
  const [arModulus, maModulus] = [ar, ma].map(smallestModulus);
  // In n steps a Dickey-Fuller test cannot tell a root within about 14 / n of 1 from a unit root.
  if (arModulus < Math.max(NEAR_UNIT_ROOT, Math.min(1.05, 1 + 14 / steps))) {
    findings.push({
      code: 'near-unit-root',
      severity: 'warning',
      message: `The ${word}AR part has a root of modulus ${formatNumber(arModulus, 4)}, so the series is close to not being stationary. Its mean is poorly known, and long forecasts are too sure.`,
      hint: `Try one more ${word}difference.`,
    });
  }
  if (maModulus < NEAR_UNIT_ROOT) {
    findings.push({
      code: 'near-non-invertible',
      severity: 'warning',
      message: `The ${word}MA part has a root of modulus ${formatNumber(maModulus, 4)}, at the edge of invertibility, where standard errors do not hold.`,
      hint: differenced
        ? `The series may have one ${word}difference too many.`
        : `Try fewer ${word}MA terms.`,
    });
  }
  const close = Math.min(0.1, 2 / Math.sqrt(steps));
  if (
    ar.some((root) =>
      ma.some((other) => distance(root, other) < close * Math.min(1, 4 * (1.01 - Math.hypot(...root)))),
    )
  ) {
    findings.push({
      code: 'cancelling-roots',
      severity: 'warning',
      message: `A root of the ${word}AR part nearly cancels one of the ${word}MA part, so their coefficients mean little.`,
      hint: `Lower both ${word}orders by 1.`,
    });
  }
  return findings;
}

/** The codes of a fit's findings that are about its plain roots, and not its seasonal ones. */
export function plainRootFaults({ process, n, order }: ArimaFit): string[] {
  const { factors } = expandProcess(process);
  return rootFindings(factors, ['ar', 'ma'], '', n, order[1] > 0).map(({ code }) => code);
}

/** Why a search that ended at `factors` failed, if a root on the unit circle is the cause. */
export function failureFindings(factors: Factors): Finding[] | undefined {
  if (allRootsOutside(factors, NEAR_UNIT_ROOT)) return undefined;
  const [part, hint] = hasUnitRoot(factors, NEAR_UNIT_ROOT)
    ? ['AR', 'The series is not stationary: add a difference, or a drift.']
    : ['MA', 'Use fewer differences, or fewer MA terms.'];
  const message = `The search ran into a unit root of the ${part} part and found no maximum, so there are no estimates.`;
  return [{ code: 'not-converged', severity: 'error', message, hint }];
}

/** The findings about a converged fit with this many estimated parameters. */
export function arimaFindings(problem: Problem, factors: Factors, estimated: number): Finding[] {
  const { n, period } = problem;
  const findings = [
    ...rootFindings(factors, ['ar', 'ma'], '', n, problem.differences > 0),
    ...rootFindings(factors, ['sar', 'sma'], 'seasonal ', n / period, problem.seasonalDifferences > 0),
  ];
  const fewSeasons = factors.sar.length + factors.sma.length > 0 && n < 3 * period;
  if (n < Math.max(30, 5 * estimated) || fewSeasons) {
    findings.push({
      code: 'few-observations',
      severity: 'warning',
      message: `The fit rests on ${n} values${fewSeasons ? ', which is under three seasons' : ''}. Forecast intervals take the estimates as known, and so are too narrow.`,
      hint: 'Use a longer record or a simpler model.',
    });
  }
  return findings;
}
