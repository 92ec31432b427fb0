import { Disposable, languages, RelativePattern, Uri, workspace, type TextDocument } from 'vscode';

/** The documents whose text the server is given. It reads any other file from disk. */
export const TEXT_DOCUMENTS = [
  { pattern: '**/*.{csv,tsv,tab,psv,dat,txt,json,jsonl,ndjson,CSV,TSV,DAT,TXT}' },
  { language: 'plaintext' },
  { scheme: 'untitled' },
];

/** A file is often written in several steps. */
const SETTLE_MS = 200;

export interface ChangeListeners {
  /** What the server would read may be different now. */
  onChange(): void;
  /** The file was written, created or deleted. */
  onDisk(): void;
  /** Whether the preview also reads this other file. */
  uses(path: string): boolean;
}

/** Follows a file. Opening its text, saving it and closing it unedited are no change: each would restart long work. */
export function watchFile(uri: Uri, { onChange, onDisk, uses }: ChangeListeners): Disposable {
  const isOurs = (other: Uri): boolean => other.toString() === uri.toString();
  const isSource = (document: TextDocument): boolean =>
    isOurs(document.uri) && languages.match(TEXT_DOCUMENTS, document) > 0;
  let settling: NodeJS.Timeout | undefined;
  /** Whether the text may be other than what is on disk. */
  let diverged =
    uri.scheme !== 'file' || workspace.textDocuments.some((open) => isSource(open) && open.isDirty);

  function settle(changed: Uri): void {
    if (uses(changed.fsPath)) onChange();
    if (!isOurs(changed)) return;
    clearTimeout(settling);
    settling = setTimeout(() => {
      onDisk();
      if (workspace.textDocuments.some(isSource)) diverged = true;
      else onChange();
    }, SETTLE_MS);
  }

  // The file's own name could be read as a pattern, so its whole folder is watched.
  const watcher = workspace.createFileSystemWatcher(new RelativePattern(Uri.joinPath(uri, '..'), '*'));
  return Disposable.from(
    watcher,
    watcher.onDidChange(settle),
    watcher.onDidCreate(settle),
    watcher.onDidDelete(settle),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isOurs(document.uri) || contentChanges.length === 0) return;
      diverged = true;
      onChange();
    }),
    workspace.onDidOpenTextDocument((document) => {
      if (isOurs(document.uri) && (document.isDirty || uri.scheme !== 'file')) onChange();
    }),
    workspace.onDidCloseTextDocument((document) => {
      if (isOurs(document.uri) && diverged) onChange();
    }),
    workspace.onDidSaveTextDocument((document) => {
      if (uses(document.uri.fsPath)) onChange();
    }),
    new Disposable(() => clearTimeout(settling)),
  );
}
