// Installs the workspace with nothing but Node and npm, then runs the turbo tasks named as arguments.
import { INSTALL, pnpm } from './pnpm.js';

pnpm(INSTALL);
const tasks = process.argv.slice(2);
if (tasks.length > 0) pnpm(`exec turbo run ${tasks.join(' ')} --concurrency=100%`);
