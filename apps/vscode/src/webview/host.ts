import type {
  HostMethods,
  ParamsOf,
  Reply,
  ResultOf,
  ToHost,
  ToWebview,
  Update,
} from '../protocol/methods.ts';

export interface CallOptions {
  readonly signal?: AbortSignal;
  readonly onUpdate?: (update: Update) => void;
}

/** The extension host, as the webview sees it. */
export interface Host {
  /** Never rejects: a failure is a reply with a problem. */
  call<Name extends keyof HostMethods>(
    method: Name,
    params: ParamsOf<HostMethods, Name>,
    options?: CallOptions,
  ): Promise<Reply<ResultOf<HostMethods, Name>>>;
  onRefresh(listener: (notice?: string) => void): void;
}

export function connect(): Host {
  const api = acquireVsCodeApi();
  // VS Code hands this back after a reload, which is how a restored panel finds its file.
  api.setState({ uri: document.body.dataset.uri });
  const post = (message: ToHost): void => api.postMessage(message);
  const pending = new Map<number, CallOptions & { resolve(reply: Reply): void }>();
  let refresh: ((notice?: string) => void) | undefined;
  let requests = 0;

  addEventListener('message', ({ data }: MessageEvent<ToWebview>) => {
    if (data.type === 'refresh') refresh?.(data.notice);
    if (data.type === 'update') pending.get(data.id)?.onUpdate?.(data.update);
    if (data.type === 'reply') {
      pending.get(data.id)?.resolve(data.reply);
      pending.delete(data.id);
    }
  });

  return {
    call: (method, params, options = {}) =>
      new Promise((resolve) => {
        const id = ++requests;
        pending.set(id, { ...options, resolve: (reply) => resolve(reply as Reply<never>) });
        options.signal?.addEventListener('abort', () => post({ type: 'cancel', id }));
        post({ type: 'request', id, method, params });
      }),
    onRefresh: (listener) => (refresh = listener),
  };
}
