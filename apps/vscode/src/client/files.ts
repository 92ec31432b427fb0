import { posix } from 'node:path';
import { Writer } from '@ra/node/internal';
import { commands, Range, TabInputText, Uri, ViewColumn, window, workspace } from 'vscode';

export const nameOf = (uri: Uri): string => posix.basename(uri.path);

/** Shows a line of the file, where it is already open or else beside the preview. */
export async function revealLine(
  uri: Uri,
  line: number,
  previewColumn: ViewColumn | undefined,
): Promise<void> {
  const group = window.tabGroups.all.find(
    ({ tabs, viewColumn }) =>
      viewColumn !== previewColumn &&
      tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === uri.toString()),
  );
  const viewColumn =
    group?.viewColumn ?? (previewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One);
  const selection = new Range(line - 1, 0, line - 1, 1 << 20);
  // Unlike showTextDocument, the command also opens files that are too big to be handed to extensions.
  await commands.executeCommand('vscode.open', uri, { viewColumn, selection, preserveFocus: true });
}

/**
 * Asks where to save, suggesting the data file's name with `suffix`. Gives the name that was chosen. Neither the
 * data nor one of the paths in `otherInputs` is ever replaced.
 */
export async function saveBeside(
  source: Uri,
  otherInputs: readonly string[],
  suffix: string,
  bytes: Uint8Array,
): Promise<string | undefined> {
  const stem = nameOf(source).replace(/(\.[^.]+)?(\.gz)?$/i, '');
  const folder =
    source.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(source, '..');
  const defaultUri = folder && Uri.joinPath(folder, `${stem}-${suffix.replace(/[^\w.-]+/g, '-')}`);
  const target = await window.showSaveDialog({ defaultUri });
  if (!target) return undefined;
  if (target.toString() === source.toString()) {
    throw new Error(`${nameOf(source)} is the data being previewed. Save under another name.`);
  }
  if (target.scheme === 'file') {
    const inputs = [...(source.scheme === 'file' ? [source.fsPath] : []), ...otherInputs];
    // The dialog has already asked whether to replace a file that exists.
    new Writer({ inputs, force: true }).write(target.fsPath, [bytes]);
  } else {
    // Only the editor can reach a virtual file system.
    await workspace.fs.writeFile(target, bytes);
  }
  return nameOf(target);
}

export async function pickFile(title: string, near?: Uri): Promise<Uri | undefined> {
  const defaultUri = near?.scheme === 'file' ? Uri.joinPath(near, '..') : undefined;
  return (await window.showOpenDialog({ title, defaultUri, canSelectMany: false }))?.[0];
}
