import { amhCopula } from '../archimedean/amh.ts';
import { claytonCopula } from '../archimedean/clayton.ts';
import { frankCopula } from '../archimedean/frank.ts';
import { gumbelCopula } from '../archimedean/gumbel.ts';
import { joeCopula } from '../archimedean/joe.ts';
import { independenceCopula } from '../families/fundamental.ts';
import { galambosCopula } from '../families/galambos.ts';
import { huslerReissCopula } from '../families/husler-reiss.ts';
import { gaussFamily, tFamily } from './elliptical.ts';
import type { FittableFamily } from './family.ts';
import { groupedTFamily } from './grouped-t.ts';
import { oneParameter } from './one-parameter.ts';
import type { CopulaFamily } from './results.ts';
import { skewedTFamily } from './skewed-t.ts';

const independenceFamily: FittableFamily = {
  title: 'independence',
  methods: ['maximum-likelihood', 'kendall', 'spearman'],
  holdable: () => [],
  fit: () => ({
    params: {},
    standardErrors: {},
    covariance: [],
    fixed: [],
    freeParameters: 0,
    logLik: 0,
    converged: true,
    findings: [],
  }),
  create: ({ dimension }) => independenceCopula({ dimension }),
};

/** Every family that can be fitted. It is a function so that importing the package does no work. */
export function fittableFamilies(): Record<CopulaFamily, FittableFamily> {
  return {
    independence: independenceFamily,
    gauss: gaussFamily,
    t: tFamily,
    'grouped-t': groupedTFamily,
    'skewed-t': skewedTFamily,
    clayton: oneParameter({
      title: 'Clayton',
      create: claytonCopula,
      independence: 0,
      lowest: -1,
      lowestRegular: -0.5,
    }),
    gumbel: oneParameter({ title: 'Gumbel', create: gumbelCopula, independence: 1 }),
    frank: oneParameter({ title: 'Frank', create: frankCopula, independence: 0, lowest: -Infinity }),
    joe: oneParameter({ title: 'Joe', create: joeCopula, independence: 1 }),
    amh: oneParameter({
      title: 'Ali-Mikhail-Haq',
      create: amhCopula,
      independence: 0,
      lowest: -1,
      highest: 1,
    }),
    galambos: oneParameter({ title: 'Galambos', create: galambosCopula, independence: 0, pairsOnly: true }),
    'husler-reiss': oneParameter({
      title: 'Hüsler-Reiss',
      create: huslerReissCopula,
      independence: 0,
      pairsOnly: true,
    }),
  };
}
