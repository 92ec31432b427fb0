// Special functions, solvers and order statistics that ra's own packages share. Not public: it may change in any release.
export * from '../numerics/index.ts';
