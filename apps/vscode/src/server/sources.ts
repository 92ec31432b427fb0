import { readFileSync, statSync } from 'node:fs';
import { RaError } from '@ra/core';
import type { TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { URI, Utils } from 'vscode-uri';
import type { Source } from '../protocol/engine.ts';

/** What the editor shows for bytes that it decoded with the wrong encoding. */
const MISREAD = /[\ufffd\0]/;

/** The editor drops a byte-order mark, and evens out line ends. */
const plain = (text: string): string => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');

/** Whether the text is just the file's bytes, read as UTF-8. */
function isUnedited(text: string, uri: string): boolean {
  try {
    return plain(readFileSync(URI.parse(uri).fsPath, 'utf8')) === plain(text);
  } catch {
    return false;
  }
}

/** Finds a file's contents: the editor's text if it has any, and otherwise the disk. */
export class Sources {
  readonly #documents: TextDocuments<TextDocument>;
  readonly #states = new Map<string, { revision: number; preferDisk: boolean }>();
  #revisions = 0;

  constructor(documents: TextDocuments<TextDocument>, onEdit: (uri: string) => void) {
    this.#documents = documents;
    // This also fires when a document opens.
    documents.onDidChangeContent(({ document }) => {
      const { uri } = document;
      const text = document.getText();
      // While it is unedited, a file that the editor misread is better read from its bytes.
      const preferDisk = uri.startsWith('file:') && MISREAD.test(text) && isUnedited(text, uri);
      this.#states.set(uri, { revision: ++this.#revisions, preferDisk });
      onEdit(uri);
    });
    documents.onDidClose(({ document }) => {
      this.#states.delete(document.uri);
      onEdit(document.uri);
    });
  }

  get(uri: string): Source {
    const parsed = URI.parse(uri);
    const name = Utils.basename(parsed);
    const path = parsed.scheme === 'file' ? parsed.fsPath : undefined;
    const state = this.#states.get(uri);
    if (state && !state.preferDisk) {
      return { revision: `${state.revision}`, name, path, text: this.#documents.get(uri)?.getText() };
    }
    if (path === undefined) {
      throw new RaError(
        'missing-file',
        `${name} is not on disk. Open it as text, and the preview will follow.`,
      );
    }
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) {
      throw new RaError(
        'missing-file',
        `${name} has been moved or deleted. The preview returns if the file does.`,
      );
    }
    return { revision: [uri, stats.mtimeMs, stats.ctimeMs, stats.size].join(' '), name, path };
  }
}
