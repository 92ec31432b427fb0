import type { Place } from '@ra/core';
import type { OptionValues } from '@ra/core/plugin';
import type { TableFinding, TextPosition } from '@ra/io';
import type { PreviewMethods, Reply, ServerSettings, Update } from './methods.ts';

/** What the language server asks of an engine, its worker thread. */
export interface EngineMethods extends PreviewMethods {
  /** The endings of the files that plug-ins read. It looks at no file. */
  endings(params: null): readonly string[];
  check(params: { dataOptions: OptionValues }): readonly TableFinding[];
  hover(params: {
    dataOptions: OptionValues;
    place: TextPosition;
  }): { place: Place; paragraphs: string[] } | undefined;
}

/** One state of a file. */
export interface Source {
  /** Differs whenever the file or its contents do. */
  readonly revision: string;
  readonly name: string;
  /** Unset unless it is on disk. */
  readonly path?: string;
  /** The editor's text, which comes before what is on disk. */
  readonly text?: string;
}

export type PluginSettings = Pick<ServerSettings, 'plugins' | 'untrustedPlugins' | 'directory'>;

export interface EngineSettings extends PluginSettings {
  /** Holds 1 once the running job is cancelled. It is shared, because a busy thread reads no messages. */
  readonly cancelled: Int32Array;
}

export interface ToEngine {
  readonly method: keyof EngineMethods;
  readonly params: unknown;
  /** Left out if it is that of the job before. */
  readonly source?: Source;
}

export type FromEngine = { readonly reply: Reply } | { readonly update: Update };
