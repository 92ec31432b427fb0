// The npm package code-server holds VS Code's real workbench and extension host, so the tests need no
// download from anywhere but the npm registry.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** VS Code 1.100, the oldest that the extension supports, and the newest that runs on Node 20. */
const VERSION = '4.100.3';

/** Built-in extensions that talk to outside services. */
const ONLINE = ['github', 'github-authentication', 'microsoft-authentication', 'tunnel-forwarding'];

/** The full path of the first of these programs on the PATH. */
export function findProgram(...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`The editor tests need ${names[0]} on the PATH. See docs/preview.md.`);
  return path;
}

function npm(cwd: string, ...args: string[]): void {
  const env = { ...process.env, npm_config_build_from_source: 'true' };
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'pipe' });
}

function unpack(staging: string): string {
  npm(staging, 'pack', `code-server@${VERSION}`);
  execFileSync('tar', ['-xzf', `code-server-${VERSION}.tgz`], { cwd: staging });
  const root = join(staging, 'package');
  const vscode = join(root, 'lib/vscode');
  // The install scripts download binaries. The few native modules that matter are compiled instead.
  for (const folder of [root, vscode, join(vscode, 'extensions')]) {
    npm(folder, 'install', '--omit=dev', '--ignore-scripts');
  }
  npm(root, 'rebuild', 'argon2');
  npm(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const ripgrep = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  mkdirSync(ripgrep, { recursive: true });
  symlinkSync(findProgram('rg'), join(ripgrep, 'rg'));
  for (const name of ONLINE) rmSync(join(vscode, 'extensions', name), { recursive: true, force: true });
  return root;
}

/** Installs VS Code in the user's cache, once, and returns its entry script. */
export function installEditor(): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'ra');
  const home = join(cache, `code-server-${VERSION}-node-${process.versions.modules}`);
  if (!existsSync(home)) {
    console.log(`Installing code-server ${VERSION} in ${home}`);
    mkdirSync(cache, { recursive: true });
    // It moves into place only when complete, so an interrupted install is never taken for a good one.
    const staging = mkdtempSync(join(cache, 'staging-'));
    try {
      renameSync(unpack(staging), home);
    } finally {
      rmSync(staging, { recursive: true, force: true });
    }
  }
  return join(home, 'out/node/entry.js');
}
