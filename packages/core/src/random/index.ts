export { createRng } from './generator.ts';
export type { RandomOptions, Rng } from './rng.ts';
