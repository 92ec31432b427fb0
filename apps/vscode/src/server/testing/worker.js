// Stands in for the engine's thread, and misbehaves on request.
import { parentPort, threadId, workerData } from 'node:worker_threads';

parentPort.on('message', ({ params, source }) => {
  parentPort.postMessage({ update: { fraction: 0 } });
  if (params === 'crash') process.exit(3);
  if (params === 'hang') for (;;);
  if (params === 'wait') while (Atomics.load(workerData.cancelled, 0) === 0);
  parentPort.postMessage({ reply: { result: { threadId, text: source?.text } } });
});
