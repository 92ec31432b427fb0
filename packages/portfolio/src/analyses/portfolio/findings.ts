import type { Finding } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import { formatInteger, formatNumber, formatPercent } from '@ra/core/plugin';
import { columnFindings, describeStrangers } from '@ra/multivariate/internal';
import type { Comparison } from './comparison.ts';
import { MOST_ROWS_TO_FIT } from './methods.ts';
import type { Study } from './study.ts';

const listed = (positions: readonly { name: string }[]): string =>
  positions
    .slice(0, 4)
    .map(({ name }) => show(name))
    .join(', ') + (positions.length > 4 ? ` and ${positions.length - 4} more` : '');

function sampleFindings(
  { history, method, options: { level, horizon, draws } }: Study,
  { compared }: Comparison,
): Finding[] {
  const findings: Finding[] = [];
  const periods = Math.floor((history.values.length + horizon - 1) / horizon);
  if (periods * (1 - level) < 10) {
    findings.push({
      code: 'few-tail-observations',
      severity: method.source === 'history' ? 'warning' : 'info',
      message: `The history holds ${formatInteger(periods)} separate ${periods === 1 ? 'period' : 'periods'}, and only about ${formatNumber(periods * (1 - level), 2)} would exceed the ${formatPercent(level)} VaR, so historical simulation is unreliable and tends to understate it.`,
      // A history in which not even one loss should pass the VaR says nothing of it.
      ...(method.source === 'history' && periods * (1 - level) < 1 && { impact: 10 }),
      hint: 'Use more history, a lower level, a shorter horizon or a fitted model.',
      ...(method.source === 'history' &&
        compared.some(({ id }) => id === 'monte-carlo-t') && {
          actions: [{ label: 'Simulate from a fitted t', options: { method: 'monte-carlo-t' } }],
        }),
    });
  }
  if (draws * (1 - level) < 100) {
    findings.push({
      code: 'few-draws',
      severity: method.source === 'simulation' ? 'warning' : 'info',
      message: `Fewer than 100 of the ${formatInteger(draws)} draws lie beyond VaR, so the Monte Carlo figures are rough.`,
      hint: 'Use more draws.',
    });
  }
  if (history.values.length + horizon - 1 > MOST_ROWS_TO_FIT) {
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message: `The Monte Carlo models are fitted to the last ${formatInteger(MOST_ROWS_TO_FIT)} rows.`,
    });
  }
  return findings;
}

function volatilityFindings({ options }: Study, { compared }: Comparison): Finding[] {
  const [recent, usual] = ['ewma', 'normal'].map(
    (id) => compared.find((each) => each.id === id)?.distribution.variance() ?? NaN,
  );
  const ratio = Math.sqrt(recent / usual);
  if (options.method === 'ewma' || !(ratio > 1.3 || ratio < 0.7)) return [];
  return [
    {
      code: 'volatility-differs',
      severity: ratio > 1 ? 'warning' : 'info',
      message: `Recent volatility is ${formatNumber(ratio, 2)} times that of the whole history, so every method but EWMA may ${ratio > 1 ? 'understate' : 'overstate'} the risk of the near future.`,
      // From twice the usual volatility on, the coming VaR is of another size altogether.
      ...(ratio > 1 && { impact: 2 * (ratio - 1) }),
      actions: [{ label: 'Weight recent rows', options: { method: 'ewma' } }],
    },
  ];
}

function positionFindings({ portfolio, options, chosen, history }: Study): Finding[] {
  const { positions, periodsPerYear } = portfolio;
  const findings: Finding[] = [];
  if (!history.time && positions.some((position) => 'maturity' in position)) {
    findings.push({
      code: 'assumed-period',
      severity: 'info',
      message: `The data has no dates, so time decay takes ${periodsPerYear} rows for a year.`,
      hint: 'Set periodsPerYear in the positions file to change that.',
    });
  }
  const ending = positions.filter(
    (position) => 'strike' in position && position.maturity < options.horizon / periodsPerYear,
  );
  if (ending.length > 0) {
    findings.push({
      code: 'expires-within-horizon',
      severity: 'warning',
      message: `The horizon runs past the expiry of ${listed(ending)}. Payoffs are taken at the horizon’s prices, so a hedge seems to last longer than it does.`,
      hint: 'Use a horizon that ends by the first expiry.',
    });
  }
  const held = positions.flatMap((position) =>
    position.type === 'call' || position.type === 'put' ? [position] : [],
  );
  if (held.length > 0) {
    const isLinear = !chosen.errors || options.revaluation === 'linear';
    findings.push({
      code: 'linearised-options',
      severity: isLinear ? 'warning' : 'info',
      message: `${isLinear ? 'These figures' : 'The variance-covariance figures'} take options to be linear in their risk factors, which understates the risk of written ones and overstates that of bought ones.`,
      ...(isLinear && {
        actions: [{ label: 'Revalue in full', options: { method: 'historical', revaluation: 'full' } }],
      }),
    });
  }
  const fixed = held.filter(({ volatilityFactor }) => volatilityFactor === undefined);
  if (fixed.length > 0) {
    findings.push({
      code: 'fixed-volatility',
      severity: 'info',
      message: `Implied volatility is held fixed for ${listed(fixed)}, so its risk is left out.`,
      hint: 'Name a column of implied volatilities in volatilityFactor.',
    });
  }
  const riskless = positions.filter((position) => 'face' in position && !position.rateFactor);
  if (riskless.length > 0) {
    findings.push({
      code: 'fixed-rate',
      severity: 'warning',
      message: `The interest rate is held fixed for ${listed(riskless)}, so its risk is left out.`,
      hint: 'Name a column of yields in rateFactor.',
    });
  }
  const risky = positions.filter(({ type }) => type === 'defaultable-bond');
  if (risky.length > 0) {
    findings.push({
      code: 'default-not-modelled',
      severity: 'warning',
      message: `A history of prices holds no defaults, so the default of ${listed(risky)} is not counted.`,
      hint: 'In the library, give the bond a defaultFactor and use monteCarlo.',
    });
  }
  return findings;
}

function weightFindings({ holdings, portfolio, options: { weights, value } }: Study): Finding[] {
  if (!holdings.weights) return [];
  const { sum, areShares } = holdings.weights;
  const findings: Finding[] = [];
  if (holdings.passedOver.length > 0) {
    const message = `What cannot be a price is not held: ${describeStrangers(holdings.passedOver)}.`;
    findings.push({ code: 'mixed-kinds', severity: 'warning', message, hint: 'Name the columns to hold.' });
  }
  if (weights === undefined && portfolio.factors.length > 1) {
    const message = `The ${portfolio.factors.length} columns are ${sum > 0 ? 'held' : 'sold short'} in equal amounts of money.`;
    findings.push({
      code: 'equal-weights',
      severity: 'info',
      message,
      hint: 'Give weights or a positions file for your own portfolio.',
    });
  } else if (weights !== undefined && Math.abs(sum - 1) > 1e-9) {
    const reading =
      value !== undefined
        ? 'each was multiplied by the value as it stands'
        : areShares
          ? 'the rest was taken to be cash'
          : 'they were taken for amounts of money';
    findings.push({
      code: 'weights-not-shares',
      severity: value !== undefined && !areShares ? 'warning' : 'info',
      message: `The weights add up to ${formatNumber(sum)} and not 1, so ${reading}.`,
    });
  }
  return findings;
}

export function findingsOf(study: Study, comparison: Comparison): Finding[] {
  return [
    ...study.losses.findings,
    ...sampleFindings(study, comparison),
    ...volatilityFindings(study, comparison),
    ...study.diversification.findings,
    ...positionFindings(study),
    ...comparison.failures.map(({ title, error }): Finding => ({
      code: 'model-left-out',
      severity: 'warning',
      message: `“${title}” is left out. ${error.message}`,
      // The answers are by another method.
      impact: 0,
    })),
    ...columnFindings(study.dataset, study.checks, study.holdings.without, 'prices'),
    ...weightFindings(study),
  ];
}
