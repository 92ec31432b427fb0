// `npm start`: installs and builds everything, analyses an example, and says where the results are.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));
const command = 'apps/cli/dist/ra.js';
const example = 'examples/danish.csv';
const report = join(root, 'out', 'danish.html');
const extension = join(root, 'apps', 'vscode', 'out', 'ra.vsix');

/**
 * Runs a script with this Node, and ends this process if it fails.
 * @param {string[]} words
 */
function node(...words) {
  const { status } = spawnSync(process.execPath, words, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

console.log('Installing and building. The first time takes a minute or two.\n');
node('tooling/scripts/workspace.js', 'build');

console.log(`\n$ node ${command} ${example}\n`);
mkdirSync(join(root, 'out'), { recursive: true });
node(command, example, '--html', report);

if (!existsSync(extension)) {
  console.error(`\nThe build did not write the VS Code extension, ${extension}.`);
  process.exit(1);
}

console.log(`
The report, with its plots:  ${report}
The VS Code extension:       ${extension}

To install the extension:    code --install-extension "${extension}"
Then open a data file, and run "Open Risk Preview" from the editor's title bar.

To analyse your own file:    node ${command} FILE
To have the command as ra:   npm install --global ./apps/cli`);
