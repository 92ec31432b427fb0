// Machinery that @ra/copula and @ra/portfolio share. It is not public, and may change in any release.
export * from './analyses/column-findings.ts';
export * from './analyses/dataset-losses.ts';
export { forColumn } from './data/align.ts';
export * from './data/columns.ts';
export * from './data/moments.ts';
export * from './matrix/algebra.ts';
export * from './matrix/checks.ts';
export * from './matrix/cholesky.ts';
export { gigLaw, studentMixing } from './mixing/gig.ts';
export { scaledBoxProbability } from './probability/box.ts';
