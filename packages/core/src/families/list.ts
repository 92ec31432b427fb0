import { burrFamily } from './burr.ts';
import type { Family } from './family.ts';
import { gammaFamily } from './gamma.ts';
import { logLogisticFamily } from './log-logistic.ts';
import { logNormalFamily } from './log-normal.ts';
import { normalFamily } from './normal.ts';
import { paretoFamily } from './pareto.ts';
import { studentTFamily } from './student-t.ts';
import { weibullFamily } from './weibull.ts';

/** The families that `fitDistribution` knows by their ids. */
export const distributionFamilies: readonly Family[] = [
  normalFamily,
  logNormalFamily,
  studentTFamily,
  gammaFamily,
  weibullFamily,
  logLogisticFamily,
  burrFamily,
  paretoFamily,
];
