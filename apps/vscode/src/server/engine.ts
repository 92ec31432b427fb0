import { Worker } from 'node:worker_threads';
import type { CancellationToken } from 'vscode-languageserver';
import type {
  EngineMethods,
  EngineSettings,
  FromEngine,
  PluginSettings,
  Source,
  ToEngine,
} from '../protocol/engine.ts';
import type { Reply, ResultOf, Update } from '../protocol/methods.ts';
import { toProblem } from '../protocol/view.ts';

/** How long cancelled work may go on before its thread is ended, and what it has read is lost. */
const GRACE_MS = 1500;

export const CANCELLED: Reply<never> = { problem: { code: 'cancelled', message: 'The work was cancelled.' } };

export interface Job<Name extends keyof EngineMethods> {
  readonly method: Name;
  readonly params: Parameters<EngineMethods[Name]>[0];
  /** Asked for when the job starts, so that it sees the latest text. */
  readonly source: () => Source;
  readonly token?: CancellationToken;
  readonly onUpdate?: (update: Update) => void;
}

interface Thread {
  readonly worker: Worker;
  readonly cancelled: Int32Array;
  revision?: string;
  listener?: (message: FromEngine) => void;
}

/** A worker thread that does one job at a time, and is replaced if it crashes or ignores a cancellation. */
export class Engine {
  readonly #file: string;
  readonly #settings: PluginSettings;
  #thread: Thread | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #disposed = false;

  constructor(file: string, settings: PluginSettings) {
    this.#file = file;
    this.#settings = settings;
    this.#thread = this.#spawn();
  }

  /** Never rejects. */
  run<Name extends keyof EngineMethods>(job: Job<Name>): Promise<Reply<ResultOf<EngineMethods, Name>>> {
    const reply = this.#queue.then(() => this.#start(job)).catch((error) => ({ problem: toProblem(error) }));
    this.#queue = reply;
    return reply as Promise<Reply<ResultOf<EngineMethods, Name>>>;
  }

  dispose(): void {
    this.#disposed = true;
    if (this.#thread) this.#end(this.#thread, CANCELLED);
  }

  #spawn(): Thread {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const workerData: EngineSettings = { ...this.#settings, cancelled };
    const thread: Thread = { worker: new Worker(this.#file, { workerData }), cancelled };
    const crashed = (cause: string): void => {
      const message = `The analysis stopped unexpectedly (${cause}). Your file is untouched.`;
      this.#end(thread, { problem: { code: 'crashed', message } });
    };
    thread.worker.on('message', (message: FromEngine) => thread.listener?.(message));
    thread.worker.on('error', (error) => crashed(toProblem(error).message));
    thread.worker.on('exit', (code) => crashed(`exit code ${code}`));
    return thread;
  }

  #end(thread: Thread, reply: Reply): void {
    if (this.#thread === thread) this.#thread = undefined;
    thread.listener?.({ reply });
    void thread.worker.terminate();
  }

  async #start({ method, params, source, token, onUpdate }: Job<keyof EngineMethods>): Promise<Reply> {
    if (this.#disposed || token?.isCancellationRequested) return CANCELLED;
    const current = source();
    const thread = (this.#thread ??= this.#spawn());
    Atomics.store(thread.cancelled, 0, 0);
    const message: ToEngine = {
      method,
      params,
      source: current.revision === thread.revision ? undefined : current,
    };
    thread.worker.postMessage(message);
    thread.revision = current.revision;

    let deadline: NodeJS.Timeout | undefined;
    const subscription = token?.onCancellationRequested(() => {
      Atomics.store(thread.cancelled, 0, 1);
      deadline = setTimeout(() => this.#end(thread, CANCELLED), GRACE_MS);
    });
    return new Promise((resolve) => {
      thread.listener = (news) => {
        if ('update' in news) return onUpdate?.(news.update);
        thread.listener = undefined;
        subscription?.dispose();
        clearTimeout(deadline);
        resolve(news.reply);
      };
    });
  }
}
