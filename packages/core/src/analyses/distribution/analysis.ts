import { distributionFamilies } from '../../families/list.ts';
import { defineAnalysis, type Analysis, type Suitability } from '../../plugin/contract.ts';
import type { Dataset } from '../../plugin/dataset.ts';
import { optionSpecs, type DistributionOptions } from './options.ts';
import { report } from './report.ts';
import { study } from './study.ts';

const FEWEST = 10;

function suits(
  { series: { values }, summary: { count }, tail }: Dataset,
  { model, truncatedBelow, censoredAbove }: DistributionOptions,
): Suitability {
  if (count < FEWEST)
    return { suits: false, reason: `It needs at least ${FEWEST} values, but there are ${count}.` };
  const first = values.find((value) => !Number.isNaN(value));
  if (values.every((value) => value === first || Number.isNaN(value))) {
    return { suits: false, reason: 'It needs values that vary, but all are the same.' };
  }
  const family = distributionFamilies.find(({ id }) => id === model);
  if (family?.positive && values.some((value) => value <= 0)) {
    return {
      suits: false,
      reason: `The ${family.name ?? family.title} model needs every value to be above 0. Choose another.`,
    };
  }
  if (tail === 'lower' && (truncatedBelow ?? censoredAbove) !== undefined)
    return { suits: false, reason: 'A deductible or a limit needs high values to be the bad ones.' };
  return { suits: true };
}

export const distribution: Analysis = /* @__PURE__ */ defineAnalysis<DistributionOptions>({
  id: 'distribution',
  title: 'Distribution',
  description: 'Distributions fitted to all the data, with tests, VaR and expected shortfall.',
  options: optionSpecs,
  suits,
  run: (dataset, options, context) => report(study(dataset, options, context), context),
});
