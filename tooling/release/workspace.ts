import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root: string = fileURLToPath(new URL('../..', import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly exports?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

export interface Package extends Manifest {
  readonly folder: string;
}

export interface Entry {
  /** What a user imports, such as `@ra/evt/plugin`. */
  readonly specifier: string;
  readonly source: string;
}

export function readPackage(folder: string): Package {
  return { ...(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest), folder };
}

export function libraries(): Package[] {
  return readdirSync(join(root, 'packages'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => readPackage(join(root, 'packages', name)));
}

/** The entries that must keep working: all but `/internal`. */
export function publicEntries({ name, exports = {}, folder }: Package): Entry[] {
  return Object.entries(exports)
    .filter(([path]) => !path.startsWith('./internal'))
    .map(([path, targets]) => ({
      specifier: name + path.slice(1),
      source: join(folder, targets['@ra/source']),
    }));
}

/** Everything that goes to npm. */
export function published(): Package[] {
  return [...libraries(), readPackage(join(root, 'apps/cli'))];
}
