// The likelihood engine that ra's own packages share. Not public: it may change in any release.
export { intervalsOfParameters } from '../fits/intervals.ts';
export * from '../likelihood/index.ts';
