import { isMainThread, workerData } from 'node:worker_threads';
import { serveTasks } from '@ra/node';
import type { Launcher } from './context.ts';
import { main } from './main.ts';
import { loadRegistry } from './registry.ts';
import { processTerminal } from './terminal/terminal.ts';

export { main };

async function serve({ importModule }: Launcher): Promise<void> {
  const { plugins } = workerData as { plugins: readonly string[] };
  const { batchTask } = await import('./batch/task.ts');
  const loading = loadRegistry(plugins, importModule);
  serveTasks(loading.then((registry) => ({ ...registry, tasks: [...registry.tasks, batchTask] })));
}

/** Runs the command, or on a worker thread its tasks. */
export function start(launcher: Launcher): void {
  if (!isMainThread) return void serve(launcher);
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.stderr.write(`ra: The output cannot be written: ${error.message}\n`);
    process.exit(error.code === 'EPIPE' ? undefined : 1);
  });
  // With nowhere to say what went wrong, the exit code still tells.
  process.stderr.on('error', () => undefined);
  void main(process.argv.slice(2), processTerminal(), launcher).then((code) => (process.exitCode = code));
}
