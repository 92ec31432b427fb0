import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A user's environment: without what `npm run` adds, which would point npm and Node back at the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package_|lifecycle_|config_local_prefix)|NODE_PATH$|INIT_CWD$)/.test(name),
  ),
);

/** Runs a program and gives what it printed. A failure's error holds both of its outputs. */
export function run(cwd: string, program: string, ...words: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, words, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** Installs packages with npm in a new, empty project. */
export async function installInto(folder: string, ...words: string[]): Promise<string> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...words);
  return folder;
}
