import type { Registry } from '@ra/core/plugin';

/** What the volatility models add to a host. */
export const contributions: Pick<Registry, 'analyses' | 'forecasters' | 'volatilityFilters'> = {
  analyses: [],
  forecasters: [],
  volatilityFilters: [],
};
