// Writes the API reference to out/api, from the doc comments of every public entry.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { libraries, publicEntries, root } from './workspace.ts';

// TypeDoc names a module after its file unless told otherwise, so each entry gets a file with the name users import.
const stubs = join(root, 'tooling/.cache/reference');
mkdirSync(stubs, { recursive: true });
const entryPoints = libraries()
  .flatMap(publicEntries)
  .map(({ specifier }, i) => {
    const path = join(stubs, `${i}.mts`);
    writeFileSync(path, `/** @module ${specifier} */\n\nexport * from '${specifier}';\n`);
    return path.replaceAll('\\', '/');
  });
const tsconfig = join(stubs, 'tsconfig.json');
writeFileSync(
  tsconfig,
  JSON.stringify({ extends: '../../config/tsconfig.node.json', files: entryPoints, include: [] }),
);

const application = await Application.bootstrap({
  name: 'ra',
  entryPoints,
  tsconfig,
  readme: 'none',
  disableSources: true,
  skipErrorChecking: true,
});
const project = await application.convert();
if (!project) throw new Error('TypeDoc could not read the packages.');
await application.generateDocs(project, join(root, 'out/api'));
