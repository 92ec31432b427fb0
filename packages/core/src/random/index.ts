export type { RandomOptions, Rng } from './rng.ts';
