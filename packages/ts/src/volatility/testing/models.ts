import { logReturns } from '@ra/core';
import { exampleColumn } from '../../../../../tooling/testing/index.ts';
import { garchModel, type GarchOptions } from '../index.ts';

export const indexReturns = (name: string) =>
  logReturns(exampleColumn('eu-indices', name), { percent: true });

const DYNAMICS = {
  garch: { omega: 0.05, alpha1: 0.1, beta1: 0.85 },
  igarch: { omega: 0.005, alpha1: 0.08 },
  gjr: { omega: 0.05, alpha1: 0.04, gamma1: 0.12, beta1: 0.84 },
  tgarch: { omega: 0.05, alpha1: 0.05, gamma1: 0.1, beta1: 0.87 },
  egarch: { omega: 0.02, alpha1: 0.18, gamma1: -0.08, beta1: 0.95 },
  aparch: { omega: 0.05, alpha1: 0.1, gamma1: 0.4, beta1: 0.85, power: 1.4 },
};
const SHAPES = { normal: {}, t: { df: 7 }, 'skew-t': { df: 7, skew: 0.8 } };

/** A plausible model of daily returns of each kind, with an ARMA(1,1) mean. */
export function typicalModel(
  volatility: GarchOptions['volatility'],
  innovations: GarchOptions['innovations'],
) {
  const params = { mean: 0.05, ar1: 0.5, ma1: -0.2, ...DYNAMICS[volatility], ...SHAPES[innovations] };
  return garchModel({ mean: { ar: 1, ma: 1 }, volatility, innovations, params });
}
