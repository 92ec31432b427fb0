// Compares the public API and the built command with the committed reports. With --accept, rewrites them.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { libraries, publicEntries, root } from '../workspace.ts';
import { reportCommand } from './command.ts';
import { changedReports, printDifference, writeReports } from './compare.ts';
import { reportEntries } from './declarations.ts';

const { values } = parseArgs({ options: { accept: { type: 'boolean' } } });
const accepted = join(root, 'tooling/release/reports');

const entries = reportEntries(libraries().flatMap(publicEntries));
const undocumented = entries.flatMap(({ specifier, undocumented }) =>
  undocumented.map((name) => `${name} of ${specifier} has no doc comment.`),
);
const reports = {
  ...Object.fromEntries(
    entries.map(({ specifier, text }) => [`${specifier.replace('@ra/', '').replace('/', '-')}.txt`, text]),
  ),
  ...reportCommand(),
};
const changed = changedReports(accepted, reports);

if (changed.length === 0) {
  console.log(`All ${Object.keys(reports).length} API reports are as accepted.`);
} else if (values.accept) {
  writeReports(accepted, reports);
  console.log(`Accepted ${changed.join(', ')}. Read the difference before you commit it.`);
} else {
  const current = join(root, 'out/api-reports');
  writeReports(current, reports);
  printDifference(accepted, current);
  console.error(`The API differs from ${changed.join(', ')}. If that is meant, run: npm run api:accept`);
  process.exitCode = 1;
}
if (undocumented.length > 0) {
  console.error(undocumented.join('\n'));
  process.exitCode = 1;
}
