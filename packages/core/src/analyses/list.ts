import { empiricalTail, normalTail } from '../forecasting/tails.ts';
import { unconditionalFamily } from '../forecasting/unconditional.ts';
import type { Plugin } from '../plugin/contract.ts';

/** What @ra/core adds to a host. */
export const plugin: Plugin = {
  name: '@ra/core',
  contract: 1,
  analyses: [],
  tailEstimators: [/* @__PURE__ */ empiricalTail(), /* @__PURE__ */ normalTail()],
  forecasters: [unconditionalFamily],
};
