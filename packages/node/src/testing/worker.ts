import { createRegistry } from '@ra/core/plugin';
import { serveTasks } from '../pool/serve.ts';
import { tasks } from './tasks.ts';

serveTasks(createRegistry([{ name: 'test', contract: 1, tasks: Object.values(tasks) }]));
