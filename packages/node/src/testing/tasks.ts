import { threadId } from 'node:worker_threads';
import { RaError } from '@ra/core';
import { throwIfCancelled, type Task } from '@ra/core/plugin';

const task = (id: string, run: Task['run']): Task => ({ id, run });

export const tasks = {
  thread: task('thread', () => threadId),
  echo: task('echo', (input, { progress }) => (progress(0.5), progress(1), input)),
  refuse: task('refuse', () => {
    throw new RaError('constant-data', 'All equal.', { option: 'column' });
  }),
  crash: task('crash', () => process.exit(3)),
  polite: task('polite', (_, { signal, progress }) => {
    for (progress(0); ;) throwIfCancelled(signal);
  }),
  deaf: task('deaf', (_, { progress }) => {
    for (progress(0); ;);
  }),
};
