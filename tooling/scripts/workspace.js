// Installs the workspace with nothing but Node and npm, then runs the turbo tasks named as arguments.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const root = new URL('../..', import.meta.url);
const { packageManager } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

/**
 * Runs the pinned pnpm, and ends this process if it fails.
 * @param {string} command
 */
function pnpm(command) {
  const { status } = spawnSync(`npx --yes ${packageManager} ${command}`, {
    cwd: root,
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
  });
  if (status !== 0) process.exit(status ?? 1);
}

pnpm('install --frozen-lockfile --config.confirmModulesPurge=false');
const tasks = process.argv.slice(2);
if (tasks.length > 0) pnpm(`exec turbo run ${tasks.join(' ')} --concurrency=100%`);
