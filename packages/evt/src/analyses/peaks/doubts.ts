import type { Action, Finding } from '@ra/core';
import { formatNumber, type Dataset, type Registry } from '@ra/core/plugin';
import type { Arrivals } from '../../clusters/arrivals.ts';
import type { GpdFit } from '../../fits/types.ts';
import { showP } from '../checks.ts';
import type { Study } from './study.ts';

export const SEE_THRESHOLDS: Action = { label: 'Compare thresholds', analysis: 'thresholds' };

/** The doubts of the fit to every exceedance about their clustering, as they bear on this analysis. */
export function clusterDoubts(
  dataset: Dataset,
  { decluster }: Study,
  all: GpdFit,
  registry: Registry,
): Finding[] {
  const clustered = all.findings.find(({ code }) => code === 'clustered-exceedances');
  if (!clustered) return [];
  const financial = ['prices', 'returns', 'profit-and-loss'].includes(dataset.summary.kind);
  const volatility =
    financial && registry.analyses.some(({ id }) => id === 'volatility')
      ? [{ label: 'Use the volatility model', analysis: 'volatility' }]
      : [];
  if (!decluster)
    return [
      { ...clustered, actions: [{ label: 'Decluster', options: { decluster: 'runs' } }, ...volatility] },
    ];
  return [
    {
      code: clustered.code,
      severity: financial ? 'warning' : 'info',
      message:
        'VaR and expected shortfall use every exceedance, so clustering makes their intervals too narrow. They are long-run figures: the risk is higher inside a cluster and lower outside.',
      ...(volatility.length > 0 && { actions: volatility }),
    },
  ];
}

export function arrivalDoubts(arrivals: Arrivals | undefined): Finding[] {
  if (!arrivals || !(arrivals.test.pValue < 0.01)) return [];
  return [
    {
      code: 'uneven-arrivals',
      severity: 'warning',
      message: `Some stretches of the record have far more peaks than others: their counts vary ${formatNumber(arrivals.dispersion, 2)} times as much as chance explains (${showP(arrivals.test.pValue)}).`,
      hint: 'The figures are averages over the record. Look for a trend, or for calm and stormy spells.',
      actions: [{ label: 'Fit a trend', analysis: 'trends' }],
    },
  ];
}
