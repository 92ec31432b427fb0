import type { Place, Severity } from '@ra/core';
import type { OptionValues } from '@ra/core/plugin';
import type { TableFinding } from '@ra/io';
import {
  CancellationTokenSource,
  CodeActionKind,
  DiagnosticSeverity,
  MarkupKind,
  Range,
  type CancellationToken,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type Diagnostic,
  type Hover,
  type HoverParams,
  type TextDocuments,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { TABLE_FILE, type ServerSettings } from '../protocol/methods.ts';
import type { Engine } from './engine.ts';
import type { Sources } from './sources.ts';

const TYPING_PAUSE_MS = 300;

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The protocol clips a position to the end of its line. */
const END_OF_LINE = 2 ** 31 - 1;

function toRange({ line, column, length }: Place = { line: 1 }): Range {
  const start = (column ?? 1) - 1;
  return Range.create(line - 1, start, line - 1, length === undefined ? END_OF_LINE : start + length);
}

function toDiagnostic({ code, severity, message, hint, place }: TableFinding): Diagnostic {
  const text = hint ? `${message} ${hint}` : message;
  return { source: 'ra', code, severity: SEVERITIES[severity], message: text, range: toRange(place) };
}

export interface CheckerParts {
  readonly connection: Pick<Connection, 'sendDiagnostics'>;
  readonly documents: Pick<TextDocuments<TextDocument>, 'get'>;
  readonly sources: Pick<Sources, 'get'>;
  readonly settings: Pick<ServerSettings, 'diagnostics' | 'previewed'>;
  /** The engine, which is only started when there is something to check. */
  readonly engine: () => Pick<Engine, 'run'>;
  /** Ends the engine, which holds the last file that it read, when there is nothing left to check. */
  readonly release: () => void;
  readonly hasPreview: (uri: string) => boolean;
}

/** Problems, quick fixes and hovers in the text editor. */
export class Checker {
  readonly #parts: CheckerParts;
  readonly #dataOptions: Map<string, OptionValues>;
  readonly #pending = new Map<string, CancellationTokenSource>();
  /** Of the text as it is now: an edit drops them at once, so that no fix lands in the wrong place. */
  readonly #problems = new Map<string, readonly TableFinding[]>();

  constructor(parts: CheckerParts) {
    this.#parts = parts;
    this.#dataOptions = new Map(Object.entries(parts.settings.previewed));
  }

  /** From now on the file is read as its preview reads it. */
  previewed(uri: string, dataOptions: OptionValues): void {
    const unchanged = JSON.stringify(this.#dataOptions.get(uri)) === JSON.stringify(dataOptions);
    this.#dataOptions.set(uri, dataOptions);
    if (!unchanged || !(this.#problems.has(uri) || this.#pending.has(uri))) this.schedule(uri);
  }

  dataOptionsOf(uri: string): OptionValues {
    return this.#dataOptions.get(uri) ?? {};
  }

  schedule(uri: string): void {
    this.#pending.get(uri)?.cancel();
    this.#pending.delete(uri);
    this.#problems.delete(uri);
    if (!this.#speaksAbout(uri)) {
      if (this.#pending.size + this.#problems.size === 0) this.#parts.release();
      return void this.#parts.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    const pending = new CancellationTokenSource();
    this.#pending.set(uri, pending);
    setTimeout(() => this.#check(uri, pending.token), TYPING_PAUSE_MS);
  }

  quickFixes({ textDocument: { uri }, range }: CodeActionParams): CodeAction[] {
    return (this.#problems.get(uri) ?? []).flatMap((problem) => {
      const { fix, place } = problem;
      if (!fix || !place || place.line - 1 < range.start.line || place.line - 1 > range.end.line) return [];
      const edits = fix.edits.map(({ start, end, text }) => ({
        range: Range.create(start.line - 1, start.column - 1, end.line - 1, end.column - 1),
        newText: text,
      }));
      const textDocument = { uri, version: this.#parts.documents.get(uri)?.version ?? null };
      return {
        title: fix.label,
        kind: CodeActionKind.QuickFix,
        isPreferred: true,
        diagnostics: [toDiagnostic(problem)],
        edit: { documentChanges: [{ textDocument, edits }] },
      };
    });
  }

  async hover(
    { textDocument: { uri }, position }: HoverParams,
    token: CancellationToken,
  ): Promise<Hover | null> {
    if (!this.#speaksAbout(uri)) return null;
    const place = { line: position.line + 1, column: position.character + 1 };
    const reply = await this.#parts.engine().run({
      method: 'hover',
      params: { dataOptions: this.dataOptionsOf(uri), place },
      source: () => this.#parts.sources.get(uri),
      token,
    });
    if ('problem' in reply || !reply.result) return null;
    // Plain text, so that a column's name is never taken for Markdown.
    const contents = { kind: MarkupKind.PlainText, value: reply.result.paragraphs.join('\n\n') };
    return { contents, range: toRange(reply.result.place) };
  }

  #speaksAbout(uri: string): boolean {
    const { settings, documents, hasPreview } = this.#parts;
    if (settings.diagnostics === 'never' || !(documents.get(uri) || hasPreview(uri))) return false;
    return this.#dataOptions.has(uri) || (settings.diagnostics === 'always' && TABLE_FILE.test(uri));
  }

  async #check(uri: string, token: CancellationToken): Promise<void> {
    if (token.isCancellationRequested) return;
    const reply = await this.#parts.engine().run({
      method: 'check',
      params: { dataOptions: this.dataOptionsOf(uri) },
      source: () => this.#parts.sources.get(uri),
      token,
    });
    if (token.isCancellationRequested) return;
    const problems = 'result' in reply ? reply.result : [];
    this.#pending.delete(uri);
    this.#problems.set(uri, problems);
    await this.#parts.connection.sendDiagnostics({ uri, diagnostics: problems.map(toDiagnostic) });
  }
}
