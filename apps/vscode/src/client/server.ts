import { homedir } from 'node:os';
import { EventEmitter, workspace, type CancellationToken, type ExtensionContext } from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import {
  SERVER,
  type PreviewCall,
  type PreviewUpdate,
  type Reply,
  type ServerSettings,
} from '../protocol/methods.ts';
import type { ChoiceStore } from './store.ts';

const TEXT_FILES = '**/*.{csv,tsv,tab,psv,dat,txt,json,jsonl,ndjson,CSV,TSV,DAT,TXT}';

/** A second crash within this time is not followed by another try, until someone asks. */
const CRASH_LOOP_MS = 10_000;

const CRASHED: Reply = {
  problem: { code: 'crashed', message: 'The analysis server stopped unexpectedly. Your file is untouched.' },
};

/** The language server, started when first needed and again after a crash. */
export class Server {
  /** Previews are out of date: those of one file, or all. */
  readonly outdated = new EventEmitter<{ uri?: string; notice?: string }>();
  readonly updates = new EventEmitter<PreviewUpdate>();
  readonly #client: LanguageClient;
  /** Starts and stops happen one after another. */
  #transition: Promise<unknown> = Promise.resolve();
  #lastCrash = -Infinity;

  constructor(context: ExtensionContext, store: ChoiceStore) {
    this.#client = new LanguageClient(
      'ra',
      'ra',
      { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc },
      {
        documentSelector: [{ pattern: TEXT_FILES }, { language: 'plaintext' }, { scheme: 'untitled' }],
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
    this.#client.onNotification(SERVER.edited, (edited: { uri: string }) => this.outdated.fire(edited));
  }

  async start(): Promise<void> {
    await this.#next(async () => {
      if (this.#client.state !== State.Running) await this.#client.start();
    });
  }

  async stop(): Promise<void> {
    await this.#next(async () => {
      if (this.#client.state === State.Running) await this.#client.stop();
    });
  }

  /** Takes up the current settings, if the server is in use. */
  async restart(): Promise<void> {
    const wasRunning = this.#client.state !== State.Stopped;
    await this.stop();
    if (wasRunning) await this.start();
    this.outdated.fire({});
  }

  async call(call: PreviewCall, token?: CancellationToken): Promise<Reply> {
    await this.start();
    try {
      return await this.#client.sendRequest<Reply>(SERVER.call, call, token);
    } catch {
      // The server answers errors with a reply, so this is a lost connection.
      return CRASHED;
    }
  }

  notify(method: typeof SERVER.touched | typeof SERVER.closed, params: object): void {
    // A server that has gone has nothing to forget.
    if (this.#client.state === State.Running) this.#client.sendNotification(method, params).catch(() => {});
  }

  #next(step: () => Promise<void>): Promise<unknown> {
    this.#transition = this.#transition.then(step, step);
    return this.#transition;
  }

  #recover(): void {
    const looping = Date.now() - this.#lastCrash < CRASH_LOOP_MS;
    this.#lastCrash = Date.now();
    if (looping) return;
    this.outdated.fire({ notice: 'The analysis server stopped unexpectedly and was restarted.' });
    void this.start();
  }
}

function readSettings(store: ChoiceStore): ServerSettings {
  const settings = workspace.getConfiguration('ra');
  const plugins = settings.get<string[]>('plugins', []);
  return {
    diagnostics: settings.get('diagnostics', 'previewed'),
    plugins: workspace.isTrusted ? plugins : [],
    untrustedPlugins: !workspace.isTrusted && plugins.length > 0,
    directory: workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(),
    previewed: store.dataOptionsByUri(),
  };
}
