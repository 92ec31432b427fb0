// What ra's own hosts share. It is not public, and may change in any release.
export { splitDataOptions } from './options.ts';
