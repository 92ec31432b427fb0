// Figures, tables and answers that several analyses share.
export * from './density.ts';
export * from './grids.ts';
export { valueAxis, type FigureOptions } from './labels.ts';
export * from './probability-plots.ts';
export * from './ranked.ts';
export * from './series.ts';
export * from './tables.ts';
