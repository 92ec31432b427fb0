// A worker thread of the language server, where files are read and analyses run. The threads of its pool of
// tasks start from this file too.
import { parentPort, workerData } from 'node:worker_threads';
import { createWorkerPool, serveTasks } from '@ra/node';
import type { EngineSettings, FromEngine, PluginSettings, ToEngine } from '../protocol/engine.ts';
import { toProblem } from '../protocol/view.ts';
import { DataFile } from './data-file.ts';
import { handlers } from './handlers.ts';
import type { Job } from './job.ts';
import { install } from './plugins.ts';

function serveJobs({ cancelled, ...settings }: EngineSettings): void {
  const installed = install(settings);
  const pool = createWorkerPool({ entry: new URL(import.meta.url), workerData: settings });
  let file: DataFile;

  parentPort?.on('message', async ({ method, params, source }: ToEngine) => {
    // Tasks that outlive their job count as cancelled, and what they say must not reach the next job.
    let finished = false;
    const signal = {
      get aborted(): boolean {
        return finished || Atomics.load(cancelled, 0) !== 0;
      },
    };
    const post = (message: FromEngine): void => void (finished || parentPort?.postMessage(message));
    try {
      const plugins = await installed;
      if (source) file = file ? file.next(source) : new DataFile(source, plugins);
      const job: Job = {
        ...plugins,
        file,
        signal,
        runTask: pool.forRun(signal),
        update: (update) => post({ update }),
      };
      post({ reply: { result: await handlers[method](job, params as never) } });
    } catch (error) {
      post({ reply: { problem: toProblem(error) } });
    }
    finished = true;
  });
}

const settings = workerData as EngineSettings | PluginSettings;
if ('cancelled' in settings) serveJobs(settings);
else serveTasks(install(settings).then(({ registry }) => registry));
