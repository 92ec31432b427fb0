import { isAbsolute } from 'node:path';
import { RaError } from '@ra/core';
import {
  CancellationTokenSource,
  Disposable,
  env,
  workspace,
  type CancellationToken,
  type Uri,
  type WebviewPanel,
} from 'vscode';
import {
  SERVER,
  type HostMethods,
  type ParamsOf,
  type PreviewCall,
  type PreviewMethods,
  type Reply,
  type ResultOf,
  type ToHost,
  type ToWebview,
} from '../protocol/methods.ts';
import { toProblem } from '../protocol/view.ts';
import { watchFile } from './changes.ts';
import { pickFile, revealLine, saveBeside } from './files.ts';
import { loadPage } from './page.ts';
import { pluginPaths, type Server } from './server.ts';
import type { ChoiceStore } from './store.ts';

export interface Services {
  readonly extension: Uri;
  readonly server: Server;
  readonly store: ChoiceStore;
}

interface Request {
  readonly id: number;
  readonly token: CancellationToken;
}

type Handlers = {
  [Name in keyof HostMethods]: (
    params: ParamsOf<HostMethods, Name>,
    request: Request,
  ) => Promise<ResultOf<HostMethods, Name>>;
};

let previews = 0;

/** Makes `panel` the preview of `uri`, until the panel is closed. */
export function attachPreview(panel: WebviewPanel, uri: Uri, { extension, server, store }: Services): void {
  const preview = ++previews;
  const running = new Map<number, CancellationTokenSource>();
  const early = new CancellationTokenSource();
  let closed = false;

  function post(message: ToWebview): void {
    if (!closed) void panel.webview.postMessage(message);
  }

  async function ask<Name extends keyof PreviewMethods>(
    method: Name,
    params: ParamsOf<PreviewMethods, Name> & PreviewCall['params'],
    { id, token }: Request,
  ): Promise<ResultOf<PreviewMethods, Name>> {
    const reply = await server.call({ preview, id, uri: uri.toString(), method, params }, token);
    if ('problem' in reply) throw new RaError(reply.problem.code, reply.problem.message);
    return reply.result as ResultOf<PreviewMethods, Name>;
  }

  /** The files that options name, on any tab. The dialog that picks them gives whole paths. */
  const optionFiles = (): string[] =>
    Object.values(store.get(uri).options)
      .flatMap(Object.values)
      .filter((value) => typeof value === 'string' && isAbsolute(value));
  const save = (suffix: string, bytes: Uint8Array): Promise<string | undefined> =>
    saveBeside(uri, [...optionFiles(), ...pluginPaths()], suffix, bytes);

  const handlers: Handlers = {
    ready: async () => ({ choices: store.get(uri) }),
    analyse({ remember, ...params }, request) {
      if (remember) store.set(uri, params.choices);
      return ask('analyse', params, request);
    },
    headline: (params, request) => ask('headline', params, request),
    figure: (params, request) => ask('figure', params, request),
    locate: (params, request) => ask('locate', params, request),
    rows: (params, request) => ask('rows', params, request),
    reveal: ({ line }) => revealLine(uri, line, panel.viewColumn),
    async copy(params, request) {
      await env.clipboard.writeText(await ask('output', params, request));
      const document = workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
      return { unsaved: document?.isDirty ?? false };
    },
    export: async (params, request) => save(params.suffix, Buffer.from(await ask('output', params, request))),
    saveImage: ({ suffix, base64 }) => save(suffix, Buffer.from(base64, 'base64')),
    pickFile: async ({ title }) => (await pickFile(title, uri))?.fsPath,
  };

  async function receive(message: ToHost): Promise<void> {
    const { id } = message;
    if (message.type === 'cancel') {
      // The page's first request waits behind the early one, which would otherwise run to its end.
      early.cancel();
      return running.get(id)?.cancel();
    }
    const source = new CancellationTokenSource();
    running.set(id, source);
    let reply: Reply;
    try {
      reply = {
        result: await handlers[message.method](message.params as never, { id, token: source.token }),
      };
    } catch (error) {
      reply = { problem: toProblem(error) };
    }
    running.delete(id);
    source.dispose();
    post({ type: 'reply', id, reply });
  }

  const subscriptions = Disposable.from(
    watchFile(uri, {
      onChange: () => post({ type: 'refresh' }),
      onDisk: () => server.notify(SERVER.touched, { uri: uri.toString() }),
      uses: (path) => optionFiles().includes(path),
    }),
    panel.webview.onDidReceiveMessage(receive),
    server.updates.event((event) => {
      if (event.preview === preview) post({ type: 'update', id: event.id, update: event.update });
    }),
    server.restarted.event((notice) => post({ type: 'refresh', notice })),
  );
  panel.onDidDispose(() => {
    closed = true;
    subscriptions.dispose();
    void store.save();
    server.notify(SERVER.closed, { preview });
  });

  loadPage(panel.webview, extension, uri);
  const choices = store.get(uri);
  if (!store.has(uri)) store.set(uri, choices);
  // The summary runs while the page loads. The page reports any failure when it asks.
  if (choices.analysis === undefined) {
    server
      .call({ preview, id: 0, uri: uri.toString(), method: 'analyse', params: { choices } }, early.token)
      .catch(() => {});
  }
}
