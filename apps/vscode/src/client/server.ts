import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { EventEmitter, workspace, type CancellationToken, type ExtensionContext } from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  SERVER,
  type PreviewCall,
  type PreviewUpdate,
  type Reply,
  type ServerSettings,
} from '../protocol/methods.ts';
import { TEXT_DOCUMENTS } from './changes.ts';
import type { ChoiceStore } from './store.ts';

/** After a second crash within this time, the work that caused it is not run again until someone asks. */
const CRASH_LOOP_MS = 300_000;

const CRASHED: Reply = {
  problem: { code: 'crashed', message: 'The analysis server stopped unexpectedly. Your file is untouched.' },
};

const RESTARTING: Reply = {
  problem: { code: 'restarting', message: 'The analysis server is starting anew.' },
};

/** The language server, started when first needed and again after a crash. */
export class Server {
  /** Every preview is out of date. It comes with a message if a crash was the cause. */
  readonly restarted = new EventEmitter<string | undefined>();
  readonly updates = new EventEmitter<PreviewUpdate>();
  readonly #client: LanguageClient;
  /** Starts and stops happen one after another. */
  #transition: Promise<unknown> = Promise.resolve();
  #lastCrash = -Infinity;
  #stops = 0;

  constructor(context: ExtensionContext, store: ChoiceStore) {
    this.#client = new LanguageClient(
      'ra',
      'ra',
      { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc },
      {
        documentSelector: TEXT_DOCUMENTS,
        initializationOptions: () => readSettings(store),
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => {
            setTimeout(() => this.#recover());
            return { action: CloseAction.DoNotRestart, handled: true };
          },
        },
      },
    );
    this.#client.onNotification(SERVER.update, (update: PreviewUpdate) => this.updates.fire(update));
  }

  async start(): Promise<void> {
    await this.#next(() => this.#start());
  }

  async stop(): Promise<void> {
    await this.#next(() => this.#stop());
  }

  /** Takes up the current settings, if the server is in use. */
  async restart(): Promise<void> {
    await this.#next(async () => {
      if (await this.#stop()) await this.#start();
    });
    this.restarted.fire(undefined);
  }

  async call(call: PreviewCall, token?: CancellationToken): Promise<Reply> {
    await this.start();
    const stops = this.#stops;
    try {
      return await this.#client.sendRequest<Reply>(SERVER.call, call, token);
    } catch {
      // The server answers errors with a reply, so this is a lost connection.
      return stops === this.#stops ? CRASHED : RESTARTING;
    }
  }

  /** The endings of the files that plug-ins read. It starts the server only if there is a plug-in to ask. */
  async pluginEndings(): Promise<readonly string[]> {
    if (!workspace.isTrusted || pluginSetting().length === 0) return [];
    await this.start();
    return this.#client.sendRequest<string[]>(SERVER.endings).catch(() => []);
  }

  notify(method: typeof SERVER.touched | typeof SERVER.closed, params: object): void {
    void this.#next(async () => {
      // A server that has gone has nothing to forget.
      if (this.#client.state === State.Running) this.#client.sendNotification(method, params).catch(() => {});
    });
  }

  async #start(): Promise<void> {
    if (this.#client.state !== State.Running) await this.#client.start();
  }

  /** Tells whether it was running. */
  async #stop(): Promise<boolean> {
    if (this.#client.state !== State.Running) return false;
    this.#stops++;
    // One that is too slow to say goodbye is ended all the same.
    await this.#client.stop().catch(() => {});
    return true;
  }

  #next(step: () => Promise<unknown>): Promise<unknown> {
    this.#transition = this.#transition.then(step, step);
    return this.#transition;
  }

  #recover(): void {
    const looping = Date.now() - this.#lastCrash < CRASH_LOOP_MS;
    this.#lastCrash = Date.now();
    if (looping) return;
    this.restarted.fire('The analysis server stopped unexpectedly and was restarted.');
    void this.start();
  }
}

const pluginSetting = (): string[] =>
  [workspace.getConfiguration('ra').get<unknown>('plugins') ?? []].flat().map(String);

const pluginDirectory = (): string => workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();

/** Where the plug-ins lie, if they are named by their paths. */
export const pluginPaths = (): string[] => pluginSetting().map((name) => resolve(pluginDirectory(), name));

function readSettings(store: ChoiceStore): ServerSettings {
  const settings = workspace.getConfiguration('ra');
  const plugins = pluginSetting();
  return {
    diagnostics: settings.get('diagnostics', 'previewed'),
    plugins: workspace.isTrusted ? plugins : [],
    untrustedPlugins: !workspace.isTrusted && plugins.length > 0,
    directory: pluginDirectory(),
    previewed: store.dataOptionsByUri(),
  };
}
