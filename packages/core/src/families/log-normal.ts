import { logNormal } from '../distributions/log-normal.ts';
import type { Family } from './family.ts';
import { NORMAL_FITTING } from './normal.ts';

export const logNormalFamily: Family = {
  ...NORMAL_FITTING,
  id: 'log-normal',
  title: 'Lognormal',
  name: 'lognormal',
  parameters: [
    { name: 'meanLog', role: 'location' },
    { name: 'sdLog', role: 'scale' },
  ],
  distribution: logNormal,
  positive: true,
  logBase: Math.E,
  fromLMoments: ({ mean, scale }) => ({ meanLog: mean, sdLog: Math.sqrt(Math.PI) * scale }),
};
