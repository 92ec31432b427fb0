import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export type Reports = Readonly<Record<string, string>>;

/** The names of the reports that are new, changed or gone, compared with those in `folder`. */
export function changedReports(folder: string, reports: Reports): string[] {
  const stored = existsSync(folder) ? readdirSync(folder) : [];
  return [...new Set([...stored, ...Object.keys(reports)])]
    .filter((name) => !stored.includes(name) || readFileSync(join(folder, name), 'utf8') !== reports[name])
    .sort();
}

/** Leaves `folder` holding these reports and no others. */
export function writeReports(folder: string, reports: Reports): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(reports)) writeFileSync(join(folder, name), text);
}

export function printDifference(before: string, after: string): void {
  spawnSync('git', ['--no-pager', 'diff', '--no-index', '--', before, after], { stdio: 'inherit' });
}
