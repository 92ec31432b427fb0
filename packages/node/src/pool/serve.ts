import { parentPort } from 'node:worker_threads';
import { RaError } from '@ra/core';
import { show } from '@ra/core/internal/checks';
import type { Registry } from '@ra/core/plugin';
import { packError, type Reply, type Request } from './messages.ts';

const PROGRESS_MILLISECONDS = 50;

/**
 * Makes this worker thread run the registry's tasks for the pool that started it.
 *
 * @example serveTasks(createRegistry([plugin]));
 */
export function serveTasks(registry: Registry | Promise<Registry>): void {
  const port = parentPort;
  if (!port) throw new RaError('invalid-argument', 'serveTasks must be called in a worker thread.');
  const reply = (message: Reply): void => port.postMessage(message);
  const ready = Promise.resolve(registry);
  // A registry that fails to load is reported with each task, and must not end the thread before that.
  ready.catch(() => undefined);

  port.on('message', async ({ task: id, input, cancelled }: Request) => {
    let lastProgress = -Infinity;
    try {
      const installed = await ready;
      const task = installed.tasks.find((candidate) => candidate.id === id);
      if (!task) throw new RaError('invalid-plugin', `No plug-in lists the task ${show(id)} in its tasks.`);
      const output = await task.run(input, {
        registry: installed,
        signal: {
          get aborted() {
            return Atomics.load(cancelled, 0) !== 0;
          },
        },
        progress(fraction) {
          const now = performance.now();
          if (fraction < 1 && now - lastProgress < PROGRESS_MILLISECONDS) return;
          lastProgress = now;
          reply({ type: 'progress', fraction });
        },
      });
      reply({ type: 'result', output });
    } catch (error) {
      reply({ type: 'error', error: packError(error) });
    }
  });
}
