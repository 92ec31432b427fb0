import type { Figure, OptionValues } from '@ra/core/plugin';
import type { Choices } from './choices.ts';
import type { Marks } from './marks.ts';
import type { Packed } from './packed.ts';
import type { Problem, View, Zoom } from './view.ts';

/** Something made from a report, to copy or save. */
export type Output =
  { readonly type: 'code' | 'command' | 'html' } | { readonly type: 'table'; readonly id: string };

/** What a preview shows already, so that it is sent no more than it needs. */
export interface Screen {
  /** In pixels. No figure is wider. */
  readonly width: number;
  readonly hasTabs: boolean;
}

/** What a preview asks of its engine. */
export interface PreviewMethods {
  analyse(params: { choices: Choices; screen?: Screen }): Packed<View>;
  /** How the report's number relates to the summary's, if it has one to relate. */
  headline(params: { choices: Choices }): { text?: string };
  /** One figure, thinned for the part that is shown. */
  figure(params: { choices: Choices; id: string; zoom: Zoom }): Packed<Figure>;
  /** Where an observation lies in every figure, also those that it was thinned out of. */
  locate(params: { choices: Choices; line: number }): Packed<Marks>;
  /** The rows of the table that hold a range of a figure's observations. */
  rows(params: {
    choices: Choices;
    id: string;
    observations: readonly [number, number];
  }): Record<'from' | 'to', string>;
  output(params: { choices: Choices; output: Output }): string;
}

/** What the webview asks of the extension host. */
export interface HostMethods extends Omit<PreviewMethods, 'output'> {
  /** The first request: nothing is sent to a webview before it. */
  ready(params: null): { choices: Choices };
  /** Choices that the user has just made are remembered for the file. */
  analyse(params: { choices: Choices; screen: Screen; remember: boolean }): Packed<View>;
  reveal(params: { line: number }): void;
  /** Tells whether the file has edits that are not on disk, where what was copied will look. */
  copy(params: { choices: Choices; output: Output }): { unsaved: boolean };
  /** Gives the name of the file that was written, unless the dialog was dismissed. */
  export(params: { choices: Choices; output: Output; suffix: string }): string | undefined;
  saveImage(params: { suffix: string; base64: string }): string | undefined;
  pickFile(params: { title: string }): string | undefined;
}

export type ParamsOf<Methods, Name extends keyof Methods> = Methods[Name] extends (params: infer P) => unknown
  ? P
  : never;
export type ResultOf<Methods, Name extends keyof Methods> = Methods[Name] extends (params: never) => infer R
  ? R
  : never;

/** Every request gets exactly one of these. */
export type Reply<Result = unknown> = { readonly result: Result } | { readonly problem: Problem };

/** News of a request that is still running. */
export type Update =
  | { readonly fraction: number; readonly message?: string }
  /** The file has been read: its view, without a report yet. */
  | { readonly frame: Packed<View> }
  | { readonly partial: Packed<View> };

export type ToHost =
  | {
      readonly type: 'request';
      readonly id: number;
      readonly method: keyof HostMethods;
      readonly params: unknown;
    }
  | { readonly type: 'cancel'; readonly id: number };

export type ToWebview =
  | { readonly type: 'reply'; readonly id: number; readonly reply: Reply }
  | { readonly type: 'update'; readonly id: number; readonly update: Update }
  /** What is shown is out of date. */
  | { readonly type: 'refresh'; readonly notice?: string };

/** The language server's own methods, beside those of the Language Server Protocol. */
export const SERVER = {
  /** Request: a `PreviewCall`, answered with a `Reply`. */
  call: 'ra/call',
  /** Request: answered with the endings of the files that plug-ins read, without the dot. */
  endings: 'ra/endings',
  /** To the client: a `PreviewUpdate`. */
  update: 'ra/update',
  /** To the server: `{ uri }`, which changed on disk. */
  touched: 'ra/touched',
  /** To the server: `{ preview }`, which was closed. */
  closed: 'ra/closed',
} as const;

export interface PreviewCall {
  readonly preview: number;
  readonly id: number;
  readonly uri: string;
  readonly method: keyof PreviewMethods;
  readonly params: Parameters<PreviewMethods[keyof PreviewMethods]>[0];
}

export interface PreviewUpdate {
  readonly preview: number;
  readonly id: number;
  readonly update: Update;
}

/** What the server is started with. It is restarted when a setting changes. */
export interface ServerSettings {
  readonly diagnostics: 'previewed' | 'always' | 'never';
  readonly plugins: readonly string[];
  /** Plug-ins that were left out because the workspace is not trusted. */
  readonly untrustedPlugins: boolean;
  /** Where plug-ins are looked for. */
  readonly directory: string;
  /** The data options of the files that have been previewed, by URI. */
  readonly previewed: Readonly<Record<string, OptionValues>>;
}

/** Files that hold nothing but tables, unlike .txt and .json. */
export const TABLE_FILE: RegExp = /\.(csv|tsv|tab|psv)$/i;
