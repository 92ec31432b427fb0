// How ra's own packages build distributions. Not public: it may change in any release.
export * from '../distributions/define.ts';
export { mirror } from '../distributions/mirror.ts';
export { sampleSizeOf } from '../distributions/sample-size.ts';
export { simulatedSum, type Moments } from '../forecasting/simulated-sum.ts';
