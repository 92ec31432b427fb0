// Imported on demand, so that a run that draws nothing does not load d3.
export { renderReport, thinFigure } from '@ra/plot';
