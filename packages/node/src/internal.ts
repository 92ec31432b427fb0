// What the ra command shares with `commandLine`. It is not public, and may change in any release.
export { defaultShell } from './command-line.ts';
export { analysisFlagName, flagName, flagWords } from './flags.ts';
export { joinWords } from './quote.ts';
