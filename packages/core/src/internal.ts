// Machinery that ra's own packages share. It is not public, and may change in any release.
export { confidenceOption, switchTo } from './analyses/shared.ts';
export * from './distributions/define.ts';
export { sampleSizeOf } from './distributions/sample-size.ts';
export * from './figures/index.ts';
export { simulatedSum, type Moments } from './forecasting/simulated-sum.ts';
export { intervalsOfParameters } from './fits/intervals.ts';
export * from './likelihood/index.ts';
export * from './numerics/index.ts';
export * from './problems/checks.ts';
export { checkRng, resolveRng } from './random/generator.ts';
export { formatAnswer, formatColumns } from './report/format.ts';
export * from './series/calendar.ts';
export { copySeries, toGrid, toPlaces, type Grid } from './series/grid.ts';
export * from './series/observed.ts';
export * from './series/sampling.ts';
