import { LINE_FEED, QUOTE, RETURN, SPACE, decode } from '../bytes/utf8.ts';

const isBreak = (byte: number | undefined): boolean =>
  byte === undefined || byte === LINE_FEED || byte === RETURN;

/**
 * A spreadsheet that opened a CSV file as one column saves each line as one quoted cell. This blanks those
 * quotes in a copy, which moves no cell from its place. Any other text is returned as it is.
 */
export function unquoteLines(bytes: Uint8Array): Uint8Array {
  const lines = decode(bytes, 0, Math.min(bytes.length, 4096))
    .split(/[\r\n]+/)
    .slice(0, -1);
  const isWrapped = (line: string): boolean => /^"(?:[^"]|"")*"$/.test(line) && /[,;\t]/.test(line);
  // A header with a delimiter in it tells such a file from a column of quoted numbers.
  if (lines.length < 3 || !lines.every(isWrapped) || !/^"+[^\d,;\t]*[,;\t]\D|\d[-/]\d/.test(lines[0]))
    return bytes;
  const copy = bytes.slice();
  let inside = false;
  for (let at = 0; at < copy.length; at++) {
    if (bytes[at] !== QUOTE) continue;
    if (isBreak(bytes[at - 1]) || bytes[at + 1] !== QUOTE) {
      copy[at] = SPACE;
      inside = false;
    } else {
      copy[inside ? at + 1 : at] = SPACE;
      inside = !inside;
      at++;
    }
  }
  return copy;
}
