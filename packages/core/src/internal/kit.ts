// What ra's own analyses share beyond the public kit in `@ra/core/plugin`. Not public: it may change in any release.
export { confidenceOption, switchTo } from '../analyses/shared.ts';
export * from '../figures/index.ts';
export { formatAnswer, formatColumns } from '../report/format.ts';
