import { RaError } from '@ra/core';
import { LINE_FEED, QUOTE, SPACE, decode, lineStartsOf } from '../bytes/utf8.ts';
import { checkLimit } from '../limits.ts';
import { lastAtMost } from '../places.ts';

export const OPEN_ARRAY = 91;
export const OPEN_OBJECT = 123;
const COMMA = 44;
const SLASH = 47;
const BACKTICK = 96;
const COLON = 58;
const BACKSLASH = 92;

/** Called with the offsets of a value and, in an object, of its key with its quotes. */
export type Visitor = (start: number, end: number, keyStart: number, keyEnd: number) => void;

/** Walks JSON without building it, because `JSON.parse` forgets where each value was. */
export class JsonScanner {
  readonly bytes: Uint8Array;
  readonly lineStarts: Int32Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.lineStarts = lineStartsOf(bytes);
  }

  lineAt(offset: number): number {
    return lastAtMost(this.lineStarts, offset) + 1;
  }

  fault(offset: number, expected: string): RaError {
    const line = this.lineAt(offset);
    const cause = offset >= this.bytes.length ? 'ends too soon' : `should have ${expected} on line ${line}`;
    return new RaError('damaged-file', `The JSON ${cause}. Mend it, or fetch it again.`, { place: { line } });
  }

  isContainer(start: number): boolean {
    return this.bytes[start] === OPEN_ARRAY || this.bytes[start] === OPEN_OBJECT;
  }

  /** Passes over space, and over the lines of comments and Markdown fences that people leave around JSON. */
  skipSpace(from: number): number {
    const { bytes } = this;
    for (let at = from; ;) {
      while (at < bytes.length && bytes[at] <= SPACE) at++;
      if (
        at >= bytes.length ||
        (bytes[at] !== SLASH && bytes[at] !== BACKTICK) ||
        bytes[at + 1] !== bytes[at]
      )
        return at;
      while (at < bytes.length && bytes[at] !== LINE_FEED) at++;
    }
  }

  /** The end of the value at `start`. What is inside a container is checked when it is visited. */
  endOf(start: number): number {
    const { bytes } = this;
    let at = start;
    if (bytes[at] === QUOTE) return this.endOfString(at);
    if (!this.isContainer(at)) {
      while (at < bytes.length && bytes[at] > SPACE && bytes[at] !== COMMA && (bytes[at] | 32) !== 125) at++;
      if (at === start) throw this.fault(at, 'a value');
      return at;
    }
    for (let depth = 0; at < bytes.length; at++) {
      // Brackets and braces differ by one bit.
      const folded = bytes[at] | 32;
      if (bytes[at] === QUOTE) at = this.endOfString(at) - 1;
      else if (folded === OPEN_OBJECT) depth++;
      else if (folded === 125 && --depth === 0) return at + 1;
    }
    throw this.fault(at, 'an end');
  }

  /** Visits the members of the array or object at `start`, or with -1 the values of JSON Lines. */
  visit(start: number, visitor: Visitor): void {
    const { bytes } = this;
    const close = start < 0 ? undefined : bytes[start] + 2;
    for (let at = this.skipSpace(start + 1); bytes[at] !== close;) {
      const keyStart = at;
      let keyEnd = at;
      if (start >= 0 && bytes[start] === OPEN_OBJECT) {
        if (bytes[at] !== QUOTE) throw this.fault(at, 'a name in double quotes');
        keyEnd = this.endOfString(at);
        at = this.skipSpace(keyEnd);
        if (bytes[at] !== COLON) throw this.fault(at, 'a colon');
        at = this.skipSpace(at + 1);
      }
      const end = this.endOf(at);
      visitor(at, end, keyStart, keyEnd);
      at = this.skipSpace(end);
      if (bytes[at] === COMMA) at = this.skipSpace(at + 1);
      else if (start >= 0 && bytes[at] !== close) throw this.fault(at, 'a comma');
    }
  }

  /** Where the value is that some keys lead to. A number picks from a list. */
  find(start: number | undefined, ...keys: readonly (string | number)[]): number | undefined {
    let at = start;
    for (const key of keys) {
      if (at === undefined || !this.isContainer(at)) return undefined;
      const container = at;
      let index = 0;
      at = undefined;
      this.visit(container, (from, _, keyStart, keyEnd) => {
        if (key === (typeof key === 'number' ? index++ : this.text(keyStart, keyEnd))) at = from;
      });
    }
    return at;
  }

  /** The text of the scalar that some keys lead to; empty if there is none. */
  textAt(start: number | undefined, ...keys: readonly (string | number)[]): string {
    const at = this.find(start, ...keys);
    return at === undefined || this.isContainer(at) ? '' : this.text(at, this.endOf(at));
  }

  /** Where the items of a list are; none if there is no list at `start`. */
  items(start: number | undefined): number[] {
    const starts: number[] = [];
    if (start !== undefined && this.bytes[start] === OPEN_ARRAY) this.visit(start, (at) => starts.push(at));
    return starts;
  }

  /** The text of a string, or of any other scalar. */
  text(start: number, end: number): string {
    checkLimit('cellBytes', end - start);
    const raw = decode(this.bytes, start, end);
    if (raw[0] !== '"') return raw;
    if (!raw.includes('\\')) return raw.slice(1, -1);
    try {
      return JSON.parse(raw) as string;
    } catch {
      throw this.fault(start, 'a valid escape after a backslash');
    }
  }

  private endOfString(start: number): number {
    const { bytes } = this;
    for (let at = start + 1; at < bytes.length; at++) {
      if (bytes[at] === QUOTE) return at + 1;
      if (bytes[at] === BACKSLASH) at++;
    }
    throw this.fault(bytes.length, 'a closing quote');
  }
}
