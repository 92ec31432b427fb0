import { fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** What tells a file or folder from all others, under whatever name. Nothing if it cannot be looked at. */
export function identityOf(file: string | number): string | undefined {
  try {
    const options = { bigint: true } as const;
    const { dev, ino } = typeof file === 'number' ? fstatSync(file, options) : statSync(file, options);
    // Some network drives number no files.
    return ino === 0n && typeof file === 'string' ? realpathSync.native(file) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** The open descriptor that a path from `followLinks` names, as /dev/stdout names 1. */
export function descriptorAt(target: string): number | undefined {
  const match = new RegExp(`^/(?:dev|proc/${process.pid})/fd/(\\d+)$`).exec(target);
  return match ? Number(match[1]) : undefined;
}

/** Where a write to `path` lands. Unlike `realpath`, it also follows a link to a file that is not there yet. */
export function followLinks(path: string): string {
  // This throws for links that lead in a circle, so the walk below ends.
  statSync(path, { throwIfNoEntry: false });
  const target = join(realpathSync.native(dirname(path)), basename(path));
  const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || descriptorAt(target) !== undefined) return target;
  const next = readlinkSync(target);
  // `join` would cancel a ".." against a folder that may itself be a link.
  return followLinks(isAbsolute(next) ? next : dirname(target) + sep + next);
}
