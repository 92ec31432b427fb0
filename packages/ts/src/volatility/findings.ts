import type { Finding } from '@ra/core';
import { formatInteger, formatNumber, formatPercent } from '@ra/core/plugin';
import type { FilteredGarch } from './filter.ts';
import { MANY_ZEROS, type Estimates } from './likelihood/estimate.ts';
import { sumAt, type Process } from './process.ts';

const warning = (code: string, message: string, hint: string): Finding => ({
  code,
  severity: 'warning',
  message,
  hint,
});

/** How many values at the end are exactly 0. */
export const staleCount = (values: Float64Array): number =>
  values.length - 1 - values.findLastIndex((value) => value !== 0);

/** Findings about the data, which hold whatever the fit gives. */
export function dataFindings(values: Float64Array): Finding[] {
  const n = values.length;
  let sum = 0;
  let zeros = 0;
  for (let t = 0; t < n; t++) {
    sum += values[t];
    zeros += Number(values[t] === 0);
  }
  let squares = 0;
  let products = 0;
  for (let t = 0, mean = sum / n, previous = 0; t < n; t++) {
    const deviation = values[t] - mean;
    squares += deviation * deviation;
    products += deviation * previous;
    previous = deviation;
  }
  const findings: Finding[] = [];
  // A random walk's first autocorrelation seldom falls more than 15 / n short of 1.
  if (products / squares > Math.max(0.7, Math.min(0.95, 1 - 15 / n))) {
    const message = `Each value is close to the one before (autocorrelation ${formatNumber(products / squares)}), as prices are and returns are not.`;
    findings.push(warning('near-unit-root', message, 'Model the returns or the differences instead.'));
  }
  if (n < 250) {
    const message = `${formatInteger(n)} values are few for a volatility model, so the estimates and their intervals are rough.`;
    findings.push(warning('few-observations', message, 'Use at least 250 values, and 1,000 if you can.'));
  }
  const stale = staleCount(values);
  if (stale >= 5) {
    const message = `The last ${formatInteger(stale)} values are exactly 0, as when trading is halted, so the coming risk is understated.`;
    findings.push(warning('stale-values', message, 'End the data on the last day of trading.'));
  }
  if (zeros > MANY_ZEROS * n) {
    const message = `${formatPercent(zeros / n, 2)} of the values are exactly 0, which the model takes for very calm days.`;
    findings.push(warning('many-zeros', message, 'Remove days without trading, or use weekly values.'));
  }
  return findings;
}

/** The finding about each parameter that is on a bound, by its name. */
export function boundFindings({
  findings,
  onBound = [],
}: {
  findings: readonly Finding[];
  onBound?: readonly string[];
}): Map<string, Finding> {
  const about = findings.filter(({ code }) => code === 'boundary-estimate');
  return new Map(about.map((finding, i) => [onBound[i], finding]));
}

function persistenceFindings(
  { layout }: Process,
  { persistence, halfLife, series }: FilteredGarch,
): Finding[] {
  if (layout.model.integrated) return [];
  const hint =
    'Trust forecasts over a few steps only. A lasting change in volatility has this effect: try a shorter period, or IGARCH.';
  if (halfLife === Infinity) {
    const message = `The persistence is ${formatNumber(persistence, 4)}, not below 1, so volatility has no long-run level and its forecast never settles.`;
    return [warning('integrated-volatility', message, hint)];
  }
  if (persistence < 0.998 && halfLife < 0.25 * series.values.length) return [];
  const message = `A shock to volatility has a half-life of ${formatInteger(halfLife)} steps, too long for this data to fix the long-run level.`;
  return [warning('near-integrated', message, hint)];
}

/** The engine's findings, with plainer ones in their place where a bound has a meaning, and the model's own. */
export function fitFindings(
  process: Process,
  estimates: Estimates,
  filtered: FilteredGarch,
): Pick<Estimates, 'findings' | 'onBound'> {
  const { layout, values } = process;
  const { params, standardErrors, fixed } = estimates;
  const news = layout.news.map((k) => layout.names[k]);
  const isFaint = (name: string): boolean =>
    params[name] === 0 || (!fixed.includes(name) && Math.abs(params[name]) < 1.64 * standardErrors[name]);
  const isNormal = params.df > 499 && !fixed.includes('df');
  const replaced = isNormal ? boundFindings(estimates).get('df') : undefined;
  const findings = estimates.findings.filter((finding) => finding !== replaced);
  if (news.every(isFaint)) {
    const message =
      'No shock term differs clearly from 0, so the data shows little sign that volatility clusters, and the persistence means little.';
    findings.push(
      warning('no-volatility-clustering', message, 'A model with constant volatility may do as well.'),
    );
  }
  if (!news.every((name) => params[name] === 0)) findings.push(...persistenceFindings(process, filtered));
  if (isNormal) {
    findings.push({
      code: 'normal-tails',
      severity: 'info',
      message:
        'The tails of the innovations are no heavier than normal, so df is at its cap of 500 and has no standard error.',
      hint: 'Normal innovations do as well with one parameter fewer.',
    });
  }
  if (layout.model.power === 0 && sumAt(values, layout.news.slice(0, layout.specification.order[0])) < 0) {
    const message =
      'The alphas sum to less than 0, so large shocks lower volatility. Such a fit is usually spurious, and can break down on new data.';
    findings.push(warning('negative-size-effect', message, 'Use more data, or GJR-GARCH or TGARCH.'));
  }
  if (params.df < 2.5) {
    const message = `With df = ${formatNumber(params.df)} the innovations barely have a variance, so the level of volatility is poorly determined.`;
    findings.push(
      warning(
        'very-heavy-tail',
        message,
        'Look for wrong values and for runs of equal ones. Prefer VaR to volatility as a measure.',
      ),
    );
  }
  if (sumAt(values, layout.ar) > 0.98 && Math.abs(1 + sumAt(values, layout.ma)) > 0.2) {
    const message = `The AR terms sum to ${formatNumber(sumAt(values, layout.ar))}, so the series hardly returns to its mean.`;
    findings.push(warning('near-unit-root', message, 'Model the returns or the differences instead.'));
  }
  return { findings, onBound: estimates.onBound.filter((name) => !(replaced && name === 'df')) };
}
