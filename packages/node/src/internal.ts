// What ra's own hosts share. It is not public, and may change in any release.
export { defaultShell } from './command-line.ts';
export { onFile } from './files/errors.ts';
export { followLinks, identityOf } from './files/identity.ts';
export { isReplaceable } from './files/recognise.ts';
export { writeAll, Writer } from './files/writer.ts';
export { analysisFlagName, flagName, flagWords } from './flags.ts';
export { joinWords } from './quote.ts';
