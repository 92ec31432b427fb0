import { confidenceOption, levelOption } from '../../kit/options.ts';
import type { OptionSpecsFor } from '../../plugin/options.ts';

export interface SummaryOptions {
  readonly returnPeriod: number;
  readonly level: number;
  readonly confidence: number;
}

export const optionSpecs: OptionSpecsFor<SummaryOptions> = {
  returnPeriod: {
    type: 'number',
    label: 'Return period',
    help: 'The years of the headline, for measurements and maxima.',
    default: 100,
    min: 2,
    max: 1e6,
    advanced: true,
  },
  level: /* @__PURE__ */ levelOption({
    help: 'The level of the headline, for losses and claims.',
    advanced: true,
  }),
  confidence: confidenceOption,
};
