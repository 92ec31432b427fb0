import { aparch } from './aparch.ts';
import { egarch } from './egarch.ts';
import { garch } from './garch.ts';
import { gjr } from './gjr.ts';
import { igarch } from './igarch.ts';
import type { VolatilityModel } from './model.ts';
import { tgarch } from './tgarch.ts';

/** The volatility models. ARCH(p) is `'garch'` with `order: [p, 0]`, and `'tgarch'` is threshold GARCH. */
export type VolatilityName = 'garch' | 'igarch' | 'gjr' | 'tgarch' | 'egarch' | 'aparch';

export const VOLATILITY_MODELS: Readonly<Record<VolatilityName, VolatilityModel>> = {
  garch,
  igarch,
  gjr,
  tgarch,
  egarch,
  aparch,
};

export const volatilityNames = (): VolatilityName[] => Object.keys(VOLATILITY_MODELS) as VolatilityName[];
