import { workerData } from 'node:worker_threads';
import { serveTasks } from '@ra/node';
import { batchTask } from './batch/task.ts';
import { loadRegistry } from './registry.ts';

const { plugins } = workerData as { plugins: readonly string[] };

serveTasks(
  loadRegistry(plugins).then((registry) => ({ ...registry, tasks: [...registry.tasks, batchTask] })),
);
