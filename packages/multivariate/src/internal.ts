// Machinery that @ra/copula and @ra/portfolio share. It is not public, and may change in any release.
export { forColumn } from './data/align.ts';
export * from './data/columns.ts';
export * from './data/moments.ts';
export * from './dataset/checks.ts';
export * from './dataset/findings.ts';
export * from './dataset/kinds.ts';
export * from './dataset/losses.ts';
export * from './matrix/algebra.ts';
export * from './matrix/checks.ts';
export * from './matrix/positive-definite.ts';
export { gigLaw, studentMixing } from './mixing/gig.ts';
export { scaledBoxProbability } from './probability/box.ts';
