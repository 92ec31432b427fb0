import {
  commands,
  Uri,
  ViewColumn,
  window,
  workspace,
  type ExtensionContext,
  type TextDocument,
  type WebviewPanel,
} from 'vscode';
import { TABLE_FILE } from '../protocol/methods.ts';
import { nameOf, pickFile } from './files.ts';
import { attachPreview, type Services } from './preview.ts';
import { Server } from './server.ts';
import { ChoiceStore } from './store.ts';

const PANEL = 'ra.preview';
const EXAMPLE = 'rainfall-simulated.csv';

/** A hidden preview keeps its pinned fit, its zoom and its running work. */
const PANEL_OPTIONS = { retainContextWhenHidden: true, enableFindWidget: true };

let running: Services | undefined;

/** The active tab's file. `activeTextEditor` is unset for a file that is binary or very large. */
function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input as { uri?: unknown } | undefined;
  return input?.uri instanceof Uri ? input.uri : undefined;
}

function registerPreviews(context: ExtensionContext, services: Services): void {
  const panels = new Map<string, WebviewPanel>();

  function adopt(panel: WebviewPanel, uri: Uri): void {
    panels.set(uri.toString(), panel);
    // A panel that a reload left hidden is adopted only when it is shown, perhaps after a second was opened.
    panel.onDidDispose(() => panels.get(uri.toString()) === panel && panels.delete(uri.toString()));
    panel.iconPath = Uri.joinPath(context.extensionUri, 'media/icon.png');
    attachPreview(panel, uri, services);
  }

  async function openPreview(given?: unknown): Promise<void> {
    const uri = given instanceof Uri ? given : (activeFile() ?? (await pickFile('Open Risk Preview')));
    if (!uri) return;
    const open = panels.get(uri.toString());
    if (open) return open.reveal();
    const sibling = [...panels.values()].find((panel) => panel.viewColumn !== undefined);
    const column = sibling?.viewColumn ?? (activeFile() ? ViewColumn.Beside : ViewColumn.Active);
    adopt(window.createWebviewPanel(PANEL, `Risk: ${nameOf(uri)}`, column, PANEL_OPTIONS), uri);
  }

  /** Opens a copy, which may be edited freely. */
  async function openExample(): Promise<void> {
    const copy = Uri.file(Uri.joinPath(context.globalStorageUri, EXAMPLE).fsPath);
    const exists = await workspace.fs.stat(copy).then(Boolean, () => false);
    if (!exists) await workspace.fs.copy(Uri.joinPath(context.extensionUri, 'examples', EXAMPLE), copy);
    await window.showTextDocument(copy, { viewColumn: ViewColumn.One });
    await openPreview(copy);
  }

  context.subscriptions.push(
    commands.registerCommand('ra.openPreview', openPreview),
    commands.registerCommand('ra.openExample', openExample),
    window.registerWebviewPanelSerializer(PANEL, {
      async deserializeWebviewPanel(panel, state: { uri?: unknown } | undefined) {
        if (typeof state?.uri === 'string') adopt(panel, Uri.parse(state.uri));
        else panel.dispose();
      },
    }),
    window.registerCustomEditorProvider(
      'ra.dataEditor',
      {
        openCustomDocument: (uri) => ({ uri, dispose() {} }),
        resolveCustomEditor: ({ uri }, panel) => attachPreview(panel, uri, services),
      },
      { webviewOptions: PANEL_OPTIONS },
    ),
  );
}

/** The manifest lists the endings of ra's own formats, and its menus look for those of plug-ins under this key. */
async function offerPluginFormats(server: Server): Promise<void> {
  const endings = (await server.pluginEndings()).flatMap((ending) => [
    `.${ending}`,
    `.${ending.toUpperCase()}`,
  ]);
  await commands.executeCommand('setContext', 'ra.pluginEndings', endings);
}

export function activate(context: ExtensionContext): void {
  const store = new ChoiceStore(context.workspaceState);
  const services = { extension: context.extensionUri, server: new Server(context, store), store };
  running = services;
  registerPreviews(context, services);

  // Starting with the first data file, and not at its preview, makes that preview quick.
  function startFor({ uri }: TextDocument): void {
    if (TABLE_FILE.test(uri.path) || store.has(uri)) void services.server.start();
  }
  workspace.textDocuments.forEach(startFor);
  void offerPluginFormats(services.server);

  context.subscriptions.push(
    services.server.restarted.event(() => offerPluginFormats(services.server)),
    workspace.onDidOpenTextDocument(startFor),
    // The next new file has the same name, and other data. A change of language also fires this event.
    workspace.onDidCloseTextDocument(({ uri, isUntitled, isClosed }) => {
      if (isUntitled && isClosed) store.forget(uri);
    }),
    workspace.onDidRenameFiles(({ files }) =>
      files.forEach(({ oldUri, newUri }) => store.move(oldUri, newUri)),
    ),
    commands.registerCommand('ra.restartServer', () => services.server.restart()),
    workspace.onDidGrantWorkspaceTrust(() => services.server.restart()),
    workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration('ra')) await services.server.restart();
    }),
  );
}

export async function deactivate(): Promise<void> {
  await Promise.all([running?.store.save(), running?.server.stop()]);
}
