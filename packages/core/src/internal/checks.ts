// Checks of arguments that ra's own packages share. Not public: it may change in any release.
export * from '../problems/checks.ts';
export { checkRng, resolveRng } from '../random/generator.ts';
