import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'tsdown';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { createWorkerPool } from '../index.ts';
import { tasks } from '../testing/tasks.ts';

const folder = mkdtempSync(join(tmpdir(), 'ra-pool-'));
afterAll(() => rmSync(folder, { recursive: true }));

// The worker is bundled, as it is in both hosts.
beforeAll(async () => {
  await build({
    config: false,
    cwd: join(import.meta.dirname, '../..'),
    entry: 'src/testing/worker.ts',
    outDir: folder,
    dts: false,
    logLevel: 'error',
    deps: { alwaysBundle: [/^@ra\//] },
    inputOptions: { resolve: { conditionNames: ['@ra/source', 'import', 'default'] } },
  });
});

function start(threads: number, entry = join(folder, 'worker.mjs')) {
  const pool = createWorkerPool({ entry, threads });
  onTestFinished(() => pool.close());
  return pool;
}

it('shares tasks among no more threads than asked for', async () => {
  const pool = start(2);
  const ids = await Promise.all(Array.from({ length: 8 }, () => pool.runTask(tasks.thread, null)));
  expect(new Set(ids).size).toBe(2);
});

it('carries results, progress and errors across', async () => {
  const run = start(1).forRun();
  const seen: number[] = [];
  const input = Float64Array.of(1, Infinity);
  expect(await run(tasks.echo, input, (fraction) => seen.push(fraction))).toEqual(input);
  expect(seen).toEqual([0.5, 1]);
  await expect(run(tasks.refuse, null)).rejects.toMatchObject({
    name: 'RaError',
    code: 'constant-data',
    details: { option: 'column' },
  });
  await expect(run({ ...tasks.echo, id: 'unlisted' }, 1)).rejects.toMatchObject({ code: 'invalid-plugin' });
  await expect(run(tasks.echo, () => 1)).rejects.toThrow(/cloned/);
});

it('fails only the task whose thread crashed', async () => {
  const pool = start(1);
  const results = await Promise.allSettled([pool.runTask(tasks.crash, null), pool.runTask(tasks.echo, 7)]);
  expect(results).toMatchObject([{ reason: { code: 'worker-crashed' } }, { value: 7 }]);
});

it('reports an entry that does not exist', async () => {
  const pool = start(1, join(folder, 'absent.js'));
  await expect(pool.runTask(tasks.echo, 1)).rejects.toMatchObject({ code: 'worker-crashed' });
});

it.each(['polite', 'deaf'] as const)('cancels a %s task and those that wait, and goes on', async (name) => {
  const pool = start(1);
  const signal = { aborted: false };
  const run = pool.forRun(signal);
  const results = await Promise.allSettled([
    run(tasks[name], null, () => (signal.aborted = true)),
    run(tasks.echo, 1),
    pool.runTask(tasks.echo, 2),
  ]);
  expect(results).toMatchObject([
    { reason: { code: 'cancelled' } },
    { reason: { code: 'cancelled' } },
    { value: 2 },
  ]);
});

it('cancels what is left when it is closed', async () => {
  const pool = start(1);
  const results = Promise.allSettled([pool.runTask(tasks.deaf, null), pool.runTask(tasks.echo, 1)]);
  await pool.close();
  expect(await results).toMatchObject([{ reason: { code: 'cancelled' } }, { reason: { code: 'cancelled' } }]);
});
