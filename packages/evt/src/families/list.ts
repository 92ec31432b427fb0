import type { Family } from '@ra/core';
import { generalizedLogisticFamily } from './generalized-logistic.ts';
import { generalizedNormalFamily } from './generalized-normal.ts';
import { gevFamily } from './gev.ts';
import { gumbelFamily } from './gumbel.ts';
import { logPearson3Family } from './log-pearson3.ts';
import { pearson3Family } from './pearson3.ts';

/** The families that `fitMaxima` knows by their ids. */
export const maximaFamilies: readonly Family[] = [
  gevFamily,
  gumbelFamily,
  generalizedLogisticFamily,
  generalizedNormalFamily,
  pearson3Family,
  logPearson3Family,
];
