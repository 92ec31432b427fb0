// The language server. This thread only routes: reading and fitting happen in engines, one for each preview
// and one for the text editor, so that long work in one never holds up another.
import { join } from 'node:path';
import {
  CancellationTokenSource,
  CodeActionKind,
  createConnection,
  TextDocuments,
  TextDocumentSyncKind,
  type CancellationToken,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { NO_CHOICES } from '../protocol/choices.ts';
import {
  SERVER,
  TABLE_FILE,
  type PreviewCall,
  type PreviewUpdate,
  type ServerSettings,
} from '../protocol/methods.ts';
import { Checker } from './checker.ts';
import { CANCELLED, Engine } from './engine.ts';
import { Sources } from './sources.ts';

/** Long enough to keep the next engine's start from slowing the first plot. */
const SPARE_DELAY_MS = 3000;

/** Files that are only flicked through, and those with more characters than this, are left alone until asked for. */
const AHEAD_DELAY_MS = 700;
const MOST_AHEAD = 2_000_000;

const connection = createConnection();
const documents = new TextDocuments(TextDocument);

function serve(settings: ServerSettings): void {
  const { plugins, untrustedPlugins, directory } = settings;
  const createEngine = (): Engine =>
    new Engine(join(__dirname, 'engine.mjs'), { plugins, untrustedPlugins, directory });
  const previews = new Map<number, { uri: string; engine: Engine }>();
  const closedPreviews = new Set<number>();
  let spare: Engine | undefined = createEngine();
  let ahead: { uri: string; work: CancellationTokenSource } | undefined;
  let editorEngine: Engine | undefined;

  function engineFor({ preview, uri }: PreviewCall): Engine {
    const known = previews.get(preview);
    if (known) return known.engine;
    // No preview waits for work on another file.
    if (ahead?.uri !== uri) ahead?.work.cancel();
    ahead = undefined;
    const engine = spare ?? createEngine();
    spare = undefined;
    setTimeout(() => (spare ??= createEngine()), SPARE_DELAY_MS);
    previews.set(preview, { uri, engine });
    return engine;
  }

  /** The spare engine analyses a table that has just been opened, so that its preview is there at once. */
  function lookAhead(document: TextDocument): void {
    const { uri } = document;
    if (!TABLE_FILE.test(uri) || document.getText().length > MOST_AHEAD || hasPreview(uri)) return;
    ahead?.work.cancel();
    ahead = { uri, work: new CancellationTokenSource() };
    const { token } = ahead.work;
    const choices = { ...NO_CHOICES, dataOptions: checker.dataOptionsOf(uri) };
    const job = { method: 'analyse', params: { choices }, token, source: () => sources.get(uri) } as const;
    setTimeout(() => void spare?.run(job), AHEAD_DELAY_MS);
  }
  documents.onDidOpen(({ document }) => lookAhead(document));

  const hasPreview = (uri: string): boolean => [...previews.values()].some((preview) => preview.uri === uri);
  const sources = new Sources(documents, (uri) => checker.schedule(uri));
  const engine = (): Engine => (editorEngine ??= createEngine());
  function release(): void {
    editorEngine?.dispose();
    editorEngine = undefined;
  }
  const checker = new Checker({ connection, documents, sources, settings, engine, release, hasPreview });

  connection.onRequest(SERVER.call, async (call: PreviewCall, token: CancellationToken) => {
    const { preview, id, uri, method, params } = call;
    // A call that waited for the server to start may come after its preview has closed.
    if (closedPreviews.has(preview)) return CANCELLED;
    const reply = await engineFor(call).run({
      method,
      params,
      token,
      source: () => sources.get(uri),
      onUpdate: (update) =>
        connection.sendNotification(SERVER.update, { preview, id, update } satisfies PreviewUpdate),
    });
    // Checking starts another engine, so it waits until the page itself has had its answer.
    if (method === 'analyse' && 'screen' in params) checker.previewed(uri, params.choices.dataOptions);
    return reply;
  });
  connection.onRequest(SERVER.endings, async () => {
    const asked = createEngine();
    const reply = await asked.run({
      method: 'endings',
      params: null,
      source: () => ({ revision: '', name: '' }),
    });
    asked.dispose();
    return 'result' in reply ? reply.result : [];
  });
  connection.onNotification(SERVER.closed, ({ preview }: { preview: number }) => {
    closedPreviews.add(preview);
    const closed = previews.get(preview);
    if (!closed) return;
    previews.delete(preview);
    closed.engine.dispose();
    if (!documents.get(closed.uri)) checker.schedule(closed.uri);
  });
  connection.onNotification(SERVER.touched, ({ uri }: { uri: string }) => checker.schedule(uri));
  connection.onCodeAction((params) => checker.quickFixes(params));
  connection.onHover((params, token) => checker.hover(params, token));
}

connection.onInitialize(({ initializationOptions }) => {
  serve(initializationOptions as ServerSettings);
  return {
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      hoverProvider: true,
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    },
  };
});
documents.listen(connection);
connection.listen();
