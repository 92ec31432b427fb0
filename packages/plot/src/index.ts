export { tableToCsv } from './csv.ts';
export { layoutFigure, type FigureLayout, type FigureOptions } from './figure/layout.ts';
export { nearestMark, type Mark } from './figure/nearest.ts';
export { renderFigure } from './figure/render.ts';
export type { Scale } from './figure/scale.ts';
export { thinFigure, type ThinOptions } from './figure/thin.ts';
export { renderReport, type ReportOptions } from './report/render.ts';
export { figureStyles, type Theme } from './theme.ts';
