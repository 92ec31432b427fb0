import { jarqueBera, type TestResult } from '@ra/core';
import { optional } from '@ra/core/internal/kit';
import { normalQuantile, orderStatistic, quantileIndex, sampleMean } from '@ra/core/internal/numerics';
import type { ArimaFit } from '../../arima/types.ts';
import { archTest, ljungBox } from '../../correlation/serial-tests.ts';
import { withoutGaps } from '../../steps/gaps.ts';

const missing = 'drop';

/** Whether the residuals are independent normal noise. A test is absent if there are too few for it. */
export interface ResidualChecks {
  readonly lags: number;
  readonly box?: TestResult;
  readonly arch?: TestResult;
  readonly normality?: TestResult;
  /** The size of the last few, over the usual size. */
  readonly latest: { readonly count: number; readonly ratio: number };
  /** The margin that held the stated share of the residuals, over the margin that normal ones would need. */
  readonly margin: number;
}

export function checkResiduals(fit: ArimaFit, period: number, confidence: number): ResidualChecks {
  const { residuals, order, seasonal, n, innovationVariance } = fit;
  const fittedParams = order[0] + order[2] + (seasonal ? seasonal.order[0] + seasonal.order[2] : 0);
  const lags = Math.max(fittedParams + 3, Math.min(Math.max(10, 2 * period), Math.floor(n / 5)));
  const box = lags < n ? optional(() => ljungBox(residuals, { lags, fittedParams, missing })) : undefined;
  const arch = optional(() => archTest(residuals, { missing }));
  const normality = optional(() => jarqueBera(residuals, { missing }));
  const sizes = withoutGaps(residuals).map(Math.abs);
  const latest = sizes.slice(-20);
  const ratio = Math.sqrt(sampleMean(latest.map((value) => value * value)) / innovationVariance);
  const normalMargin = -normalQuantile((1 - confidence) / 2) * Math.sqrt(innovationVariance);
  const margin = orderStatistic(sizes, quantileIndex(sizes.length, confidence)) / normalMargin;
  return { lags, box, arch, normality, latest: { count: latest.length, ratio }, margin };
}
