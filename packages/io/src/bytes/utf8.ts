import { checkLimit } from '../limits.ts';

// Node and browsers both have these, but the language's own types do not.
declare const TextDecoder: new (label: string, options: { fatal?: boolean; ignoreBOM?: boolean }) => Decoder;
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export interface Decoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const ZERO = 48;

export const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

export function createDecoder(label: string, fatal: boolean = false): Decoder {
  return new TextDecoder(label, { fatal, ignoreBOM: true });
}

export function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

let decoder: Decoder | undefined;

export function decode(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  // Calling the decoder costs more than copying a short cell by hand.
  if (end - start <= 12) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] < 128) text += String.fromCharCode(bytes[at++]);
    if (at >= end) return text;
  }
  decoder ??= createDecoder('utf-8');
  return decoder.decode(bytes.subarray(start, end));
}

/** How many UTF-16 units the bytes decode to. */
export function textLength(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) {
    if ((bytes[at] & 0xc0) !== 0x80) length += bytes[at] >= 0xf0 ? 2 : 1;
  }
  return length;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** The offset at which each line starts. */
export function lineStartsOf(bytes: Uint8Array): Int32Array {
  const starts = [0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte !== LINE_FEED && (byte !== RETURN || bytes[at + 1] === LINE_FEED)) continue;
    checkLimit('cells', 4 * starts.push(at + 1));
  }
  return Int32Array.from(starts);
}

/** The start of a text, for telling its format. */
export const opening = (bytes: Uint8Array, length: number): string =>
  decode(bytes, 0, Math.min(bytes.length, length));
