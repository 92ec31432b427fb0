// @ts-expect-error saxen ships without types; `Saxen` below is the part of it that is used.
import { Parser } from 'saxen';
import { decode } from '../../bytes/utf8.ts';

type Unescape = (text: string) => string;

interface Saxen {
  on(
    event: 'openTag',
    handle: (name: string, attributes: () => Record<string, string>, unescape: Unescape) => void,
  ): void;
  on(event: 'closeTag' | 'cdata', handle: (name: string) => void): void;
  on(event: 'text', handle: (text: string, unescape: Unescape) => void): void;
  write(xml: string): void;
  end(): void;
}

/** The names of tags are without their namespace prefix. Those of attributes have it, apart from `id`. */
export interface XmlHandlers {
  readonly open: (name: string, attribute: (name: string) => string | undefined) => void;
  readonly close?: (name: string) => void;
  readonly text?: (text: string) => void;
}

const CHUNK = 1 << 20;
const LESS_THAN = 60;

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Walks XML piece by piece, so that a large sheet is never one string. Throws if it is not well formed. */
export function walkXml(bytes: Uint8Array, { open, close, text }: XmlHandlers): void {
  const parser = new (Parser as new () => Saxen)();
  parser.on('openTag', (name, attributes, unescape) =>
    open(local(name), (wanted) => {
      const all = attributes();
      const value =
        all[wanted] ??
        (wanted === 'id' ? Object.entries(all).find(([key]) => local(key) === wanted)?.[1] : undefined);
      return value && unescape(value);
    }),
  );
  if (close) parser.on('closeTag', (name) => close(local(name)));
  if (text) {
    parser.on('text', (raw, unescape) => text(unescape(raw)));
    parser.on('cdata', text);
  }
  // Pieces end before a tag, since the parser scans an unfinished one again with each piece.
  for (let at = bytes[0] === 0xef ? 3 : 0; at < bytes.length;) {
    const next = bytes.indexOf(LESS_THAN, at + CHUNK);
    const end = next < 0 ? bytes.length : next;
    parser.write(decode(bytes, at, end));
    at = end;
  }
  parser.end();
}
