import { binomial, type Finding } from '@ra/core';
import { formatCell, formatInteger, formatNumber, formatPercent, type ReportTable } from '@ra/core/plugin';
import { ljungBox } from '../../correlation/serial-tests.ts';
import type { FilteredGarch } from '../filter.ts';
import { processOf } from '../process.ts';
import type { Choice } from './choice.ts';
import type { VolatilityOptions } from './options.ts';
import type { Subject } from './subject.ts';

/** Each value's VaR on both sides, as it stood the step before, and how the bad side held. */
export interface Band {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The indices of the values beyond the bad side. */
  readonly violations: readonly number[];
  readonly expected: number;
  /** Twice the smaller binomial tail. */
  readonly pValue: number;
}

export function bandOf(model: FilteredGarch, { tail }: Subject, level: number): Band {
  const { series, residuals, volatility } = model;
  const innovations = processOf(model).density.distribution(1);
  const [below, above] = [innovations.quantile(1 - level), innovations.quantile(level)];
  const [lower, upper] = [new Float64Array(volatility.length), new Float64Array(volatility.length)];
  const violations: number[] = [];
  for (let t = 0; t < volatility.length; t++) {
    const value = series.values[t];
    lower[t] = value - residuals[t] + below * volatility[t];
    upper[t] = value - residuals[t] + above * volatility[t];
    if (tail === 'lower' ? value < lower[t] : value > upper[t]) violations.push(t);
  }
  const count = binomial({ size: volatility.length, probability: 1 - level });
  const pValue = Math.min(1, 2 * count.cdf(violations.length), 2 * count.survival(violations.length - 1));
  return { lower, upper, violations, expected: count.mean(), pValue };
}

/** Several checks are run on long samples, so only strong evidence raises a doubt. */
export const DOUBT_BELOW = 0.01;

const showP = (pValue: number): string =>
  `p ${pValue < 1e-4 ? '' : '= '}${formatCell(pValue, { format: 'p-value' })}`;

/** Whether the model holds: a table of tests, and a finding for each that fails. */
export function checkModel(
  { model, fit }: Choice,
  band: Band,
  subject: Subject,
  options: VolatilityOptions,
): { table: ReportTable; findings: Finding[] } {
  const { level, ar, ma, shockTerms } = options;
  const z = model.standardizedResiduals;
  const lags = 10 + ar + ma;
  const serial = ljungBox(z, { lags, fittedParams: ar + ma });
  const clustering = ljungBox(
    z.map((value) => value * value),
    { lags },
  );
  const { violations, expected, pValue } = band;
  const checks = [
    {
      test: `VaR violations (binomial, ${formatInteger(violations.length)} against ${formatNumber(expected)} expected)`,
      statistic: null,
      pValue,
    },
    { test: `No autocorrelation left (Ljung-Box on residuals, ${lags} lags)`, ...serial },
    { test: `No clustering left (Ljung-Box on their squares, ${lags} lags)`, ...clustering },
  ];
  const table: ReportTable = {
    id: 'tests',
    title: 'Does the model hold?',
    columns: [
      { id: 'test', label: 'Test' },
      { id: 'statistic', label: 'Statistic', digits: 3 },
      { id: 'pValue', label: 'p-value', format: 'p-value' },
      { id: 'rejected', label: `Rejected at ${formatPercent(DOUBT_BELOW)}` },
    ],
    rows: checks.map(({ test, statistic, pValue }) => ({
      test,
      statistic,
      pValue,
      rejected: pValue < DOUBT_BELOW,
    })),
    note: 'All use the data that the model was fitted to; a backtest is stricter.',
  };

  const findings: Finding[] = [];
  if (pValue < DOUBT_BELOW) {
    const tooMany = violations.length > expected;
    const heavier = tooMany && fit && model.specification.innovations !== 'skew-t';
    findings.push({
      code: tooMany ? 'too-many-violations' : 'too-few-violations',
      severity: 'warning',
      message: `The ${formatPercent(level)} VaR was passed ${formatInteger(violations.length)} times where ${formatNumber(expected)} were expected (${showP(pValue)}), so it is probably too ${tooMany ? 'mild' : 'severe'}.`,
      hint: heavier
        ? 'Innovations with a heavier tail on that side may fit better.'
        : 'A backtest also tries tails that are estimated from the residuals.',
      actions: [
        ...(heavier ? [{ label: 'Use skewed t innovations', options: { innovations: 'skew-t' } }] : []),
        ...(subject.isFinancial ? [{ label: 'Backtest', analysis: 'backtest' }] : []),
      ],
    });
  }
  if (serial.pValue < DOUBT_BELOW) {
    // A long series shows up correlations that are too small to move a VaR.
    const isSlight = serial.statistic / z.length < 0.03;
    findings.push({
      code: 'residual-autocorrelation',
      severity: isSlight ? 'info' : 'warning',
      message: `The residuals are ${isSlight ? 'slightly ' : ''}autocorrelated (${showP(serial.pValue)}): past ${subject.nouns} say something about the next that the model leaves out.`,
      hint: 'This matters most for the risk over several steps.',
      actions: fit && ar < 5 ? [{ label: 'Add an AR term', options: { ar: ar + 1 } }] : [],
    });
  }
  if (clustering.pValue < DOUBT_BELOW) {
    findings.push({
      code: 'residual-clustering',
      severity: 'warning',
      message: `Large residuals still come in clusters (${showP(clustering.pValue)}), so the model does not follow every change in volatility.`,
      hint: 'Try another volatility model, or more terms.',
      actions:
        fit && shockTerms < 10
          ? [{ label: 'Add a shock term', options: { shockTerms: shockTerms + 1 } }]
          : [],
    });
  }
  return { table, findings };
}
