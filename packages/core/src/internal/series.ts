// Calendars, gaps and sampling, for ra's own packages. Not public: it may change in any release.
export * from '../series/calendar.ts';
export { copySeries, toGrid, toPlaces, type Grid } from '../series/grid.ts';
export * from '../series/long-gaps.ts';
export * from '../series/observed.ts';
export { periodOf } from '../series/periods.ts';
export * from '../series/sampling.ts';
export * from '../series/walk.ts';
