import { checkConverged } from '@ra/core/internal/likelihood';
import type { Registry } from '@ra/core/plugin';
import { ewma } from './ewma.ts';
import { fitGarch } from './fit.ts';
import { ewmaForecaster, garchForecaster } from './forecasters.ts';

/** What the volatility models add to a host. */
export const contributions: Pick<Registry, 'forecasters' | 'volatilityFilters'> = {
  forecasters: [
    {
      id: 'ewma',
      title: 'EWMA',
      create: (tail) => ewmaForecaster({ tail }),
      expression: { imports: { '@ra/ts': ['ewmaForecaster'] }, text: 'ewmaForecaster({ tail })' },
    },
    {
      id: 'garch',
      title: 'AR(1)-GARCH(1,1)',
      create: (tail) => garchForecaster({ mean: { ar: 1 }, tail }),
      expression: {
        imports: { '@ra/ts': ['garchForecaster'] },
        text: 'garchForecaster({ mean: { ar: 1 }, tail })',
      },
    },
  ],
  volatilityFilters: [
    {
      id: 'garch',
      title: 'GARCH(1,1)',
      residuals(values) {
        const fit = fitGarch(values);
        checkConverged(fit);
        return fit.standardizedResiduals;
      },
    },
    { id: 'ewma', title: 'EWMA', residuals: (values) => ewma(values).standardizedResiduals },
  ],
};
