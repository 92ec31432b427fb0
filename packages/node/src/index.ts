export { commandLine, type CommandLineOptions } from './command-line.ts';
export { loadPlugins, type LoadPluginsOptions } from './load-plugins.ts';
export { createWorkerPool, type TaskOptions, type WorkerPool, type WorkerPoolOptions } from './pool/pool.ts';
export { serveTasks } from './pool/serve.ts';
export type { Shell } from './quote.ts';
