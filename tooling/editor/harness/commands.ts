import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from './launch.ts';

const CLI = join(ROOT, 'apps/cli/dist/ra.js');
const OPTIONS = { encoding: 'utf8', maxBuffer: 1 << 28 } as const;

/** What the `ra` command prints. */
export function ra(...args: string[]): string {
  return execFileSync(process.execPath, [CLI, ...args], OPTIONS);
}

/** What a line prints when it is pasted into a shell that has `ra`. */
export function inShell(line: string, cwd: string): string {
  const script = `node=$1 cli=$2; ra() { "$node" "$cli" "$@"; }; ${line}`;
  return execFileSync('sh', ['-c', script, 'sh', process.execPath, CLI], { ...OPTIONS, cwd });
}

/** What a TypeScript program prints, where the packages are installed. */
export function runProgram(code: string): string {
  const args = [
    join(ROOT, 'node_modules/tsx/dist/cli.mjs'),
    '--conditions=@ra/source',
    '--input-type=module',
  ];
  return execFileSync(process.execPath, args, { ...OPTIONS, input: code, cwd: join(ROOT, 'tooling') });
}
