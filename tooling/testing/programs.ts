import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';

function numbersIn(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}

/** Runs a TypeScript program from where it finds every @ra package, and gives the numbers that it logs. */
export async function loggedNumbers(code: string): Promise<number[]> {
  const cache = join(import.meta.dirname, '../.cache');
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, 'program-'));
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  try {
    writeFileSync(join(folder, 'main.ts'), code);
    await import(join(folder, 'main.ts'));
    return numbersIn(log.mock.calls);
  } finally {
    log.mockRestore();
    rmSync(folder, { recursive: true });
  }
}
