import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { RaError, type CancelSignal } from '@ra/core';
import { checkInteger, checkOptions } from '@ra/core/internal/checks';
import type { RunContext, Task } from '@ra/core/plugin';
import { unpackError, type Reply, type Request } from './messages.ts';

/** Options of `createWorkerPool`. */
export interface WorkerPoolOptions {
  /** The script that each thread runs, which calls `serveTasks`. It may be the host's own bundle. */
  readonly entry: string | URL;
  /** The most threads to start; by default one for each core. */
  readonly threads?: number;
  /** Given to each thread as Node's `workerData`, for instance to name the plug-ins to load. */
  readonly workerData?: unknown;
}

/** How to cancel a task of a worker pool, and follow its progress. */
export interface TaskOptions {
  readonly signal?: CancelSignal;
  readonly onProgress?: (fraction: number) => void;
}

/** Threads that run tasks. Close it when the work is done. */
export interface WorkerPool {
  /** Runs a task on the next free thread. Fails with `cancelled`, `worker-crashed` or the task's own error. */
  runTask<Input, Output>(task: Task<Input, Output>, input: Input, options?: TaskOptions): Promise<Output>;
  /** The `runTask` of a `Host`, for one run of an analysis. */
  forRun(signal?: CancelSignal): RunContext['runTask'];
  /** Cancels what is left and ends the threads. */
  close(): Promise<void>;
}

interface Job extends TaskOptions {
  readonly request: Request;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface Thread {
  readonly worker: Worker;
  job?: Job;
  /** When its job was cancelled. */
  cancelledAt?: number;
}

/** A `CancelSignal` has no events, so it is polled. */
const POLL_MILLISECONDS = 20;
/** How long a cancelled task has to stop by itself, which saves starting and warming up a new thread. */
const GRACE_MILLISECONDS = 500;

/**
 * A quarter of Node's usual young heap. It is collected more often, so a task's arrays are freed before they
 * force a full collection, which discards compiled code. It sets no limit on what a task can hold.
 */
const LIMITS = { maxYoungGenerationSizeMb: 12 };

const cancellation = (): RaError => new RaError('cancelled', 'The work was cancelled.');

class Pool implements WorkerPool {
  private readonly threads = new Set<Thread>();
  private readonly options: WorkerPoolOptions;
  private readonly size: number;
  private queue: Job[] = [];
  private timer?: NodeJS.Timeout;
  private closed = false;

  constructor(options: WorkerPoolOptions) {
    checkOptions(options, ['entry', 'threads', 'workerData']);
    this.options = options;
    this.size = checkInteger('threads', options.threads ?? availableParallelism(), 1);
  }

  runTask<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    options: TaskOptions = {},
  ): Promise<Output> {
    return new Promise((resolve, reject) => {
      checkOptions(options, ['signal', 'onProgress']);
      if (this.closed || options.signal?.aborted) throw cancellation();
      const request = { task: task.id, input, cancelled: new Int32Array(new SharedArrayBuffer(4)) };
      this.queue.push({ ...options, request, resolve, reject });
      this.dispatch();
    });
  }

  forRun(signal?: CancelSignal): RunContext['runTask'] {
    return (task, input, onProgress) => this.runTask(task, input, { signal, onProgress });
  }

  async close(): Promise<void> {
    this.closed = true;
    for (const job of this.queue.splice(0)) job.reject(cancellation());
    await Promise.all([...this.threads].map((thread) => this.retire(thread, cancellation())));
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.threads].find(({ job }) => !job);
      if (!idle && this.threads.size >= this.size) break;
      const [job] = this.queue.splice(0, 1);
      try {
        const thread = idle ?? this.start();
        thread.worker.postMessage(job.request);
        thread.job = job;
      } catch (error) {
        job.reject(error);
      }
    }
    // Threads never hold the process open. This timer does, for as long as there is work.
    if ([...this.threads].some(({ job }) => job)) {
      this.timer ??= setInterval(() => this.poll(), POLL_MILLISECONDS);
    } else {
      clearInterval(this.timer);
      this.timer = undefined;
    }
  }

  private start(): Thread {
    const worker = new Worker(this.options.entry, {
      workerData: this.options.workerData,
      resourceLimits: LIMITS,
    });
    const thread: Thread = { worker };
    const crash = (cause: string): void => {
      void this.retire(thread, new RaError('worker-crashed', `A worker thread stopped: ${cause}`));
    };
    worker.on('message', (reply: Reply) => this.receive(thread, reply));
    worker.on('messageerror', (error) => crash(error.message));
    worker.on('error', (error: unknown) => crash(error instanceof Error ? error.message : String(error)));
    worker.on('exit', (code) => crash(`it exited with code ${code}.`));
    worker.unref();
    this.threads.add(thread);
    return thread;
  }

  private receive(thread: Thread, reply: Reply): void {
    const { job } = thread;
    if (reply.type === 'progress') {
      if (!job?.signal?.aborted) job?.onProgress?.(reply.fraction);
      return;
    }
    thread.job = thread.cancelledAt = undefined;
    if (reply.type === 'result') job?.resolve(reply.output);
    else job?.reject(unpackError(reply.error));
    this.dispatch();
  }

  /** Ends a thread and fails its job. The next job that needs a thread starts a new one. */
  private async retire(thread: Thread, reason: RaError): Promise<void> {
    if (!this.threads.delete(thread)) return;
    thread.job?.reject(reason);
    thread.job = undefined;
    this.dispatch();
    await thread.worker.terminate();
  }

  private poll(): void {
    this.queue = this.queue.filter((job) => {
      if (!job.signal?.aborted) return true;
      job.reject(cancellation());
      return false;
    });
    for (const thread of this.threads) {
      if (!thread.job?.signal?.aborted) continue;
      Atomics.store(thread.job.request.cancelled, 0, 1);
      thread.job.reject(cancellation());
      thread.cancelledAt ??= performance.now();
      if (performance.now() - thread.cancelledAt > GRACE_MILLISECONDS)
        void this.retire(thread, cancellation());
    }
  }
}

/**
 * Worker threads that run plug-ins' tasks. A thread starts only when a task needs it, and an idle one does not
 * keep the process alive. One that crashes, or ignores a cancellation, fails only its own task and is replaced.
 *
 * @example
 * const pool = createWorkerPool({ entry: new URL('./worker.js', import.meta.url) });
 * const report = await runAnalysis(analysis, dataset, {}, { registry, signal, runTask: pool.forRun(signal) });
 */
export function createWorkerPool(options: WorkerPoolOptions): WorkerPool {
  return new Pool(options);
}
