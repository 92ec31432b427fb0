import { RaError } from '@ra/core';
import { invalidArgument } from '@ra/core/internal/checks';
import { checkLimit } from '../limits.ts';
import type { TableFinding } from '../table.ts';
import { concatenate, createDecoder, encode, startsWith, type Decoder } from './utf8.ts';

const CHUNK = 1 << 20;
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const END_OF_FILE = 0x1a;

/** Windows-1252 from 0x80 to 0x9f, which some versions of Node decode as Latin-1 control characters. */
const WINDOWS_HIGH = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function decodeWindows(bytes: Uint8Array = new Uint8Array()): string {
  return createDecoder('latin1')
    .decode(bytes)
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_HIGH[character.charCodeAt(0) - 0x80]);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

function decoderFor(encoding: string): Decoder {
  if (/^utf-32[lb]e$/.test(encoding)) {
    return { encoding, decode: (bytes) => (bytes ? decodeUtf32(bytes, encoding === 'utf-32le') : '') };
  }
  try {
    const decoder = createDecoder(encoding);
    return decoder.encoding === 'windows-1252'
      ? { encoding: 'windows-1252', decode: decodeWindows }
      : decoder;
  } catch {
    throw invalidArgument('encoding', encoding, 'the name of an encoding, such as utf-8 or windows-1252');
  }
}

/** How many bytes at the start are sure to be ASCII. Testing eight at once is quicker than decoding them. */
function asciiLength({ buffer, byteOffset, length }: Uint8Array): number {
  const view = new DataView(buffer, byteOffset, length);
  let at = 0;
  while (at + 8 <= length && ((view.getInt32(at, true) | view.getInt32(at + 4, true)) & 0x80808080) === 0)
    at += 8;
  return at;
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = createDecoder('utf-8', true);
  try {
    for (let start = asciiLength(bytes), end = 0; start < bytes.length; start = end) {
      end = Math.min(start + CHUNK, bytes.length);
      // Whole characters in each chunk let the decoder take its fast path, which streaming does not.
      for (let extra = 0; extra < 3 && (bytes[end] & 0xc0) === 0x80; extra++) end++;
      decoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

function detectEncoding(bytes: Uint8Array): string {
  if (startsWith(bytes, [0xff, 0xfe, 0, 0])) return 'utf-32le';
  if (startsWith(bytes, [0, 0, 0xfe, 0xff])) return 'utf-32be';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  // Digits and delimiters in UTF-16 have a zero for every other byte.
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 6 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > head.length / 6 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function transcode(bytes: Uint8Array, decoder: Decoder): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const chunk = encode(decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true }));
    checkLimit('unpackedBytes', (size += chunk.length));
    chunks.push(chunk);
  }
  return concatenate(chunks);
}

/** Without byte-order marks at the start, nor the padding that old programs leave at the end. */
function stripMarks(bytes: Uint8Array): Uint8Array {
  let start = 0;
  let end = bytes.length;
  while (UTF8_MARK.every((byte, i) => bytes[start + i] === byte)) start += 3;
  while (end > start && (bytes[end - 1] === END_OF_FILE || bytes[end - 1] === 0)) end--;
  return bytes.subarray(start, end);
}

function checkIsText(bytes: Uint8Array): void {
  const head = bytes.subarray(0, 4096);
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls <= 1 + head.length / 50) return;
  throw new RaError(
    'unsupported-format',
    'The file is not text, a workbook, Parquet, zip or gzip. Save it as CSV, or set its encoding.',
    { option: 'encoding' },
  );
}

/** Text in any encoding as UTF-8, which is what the rest of the package reads. */
export function toUtf8(
  bytes: Uint8Array,
  given: string | undefined,
  notes: TableFinding[],
): { bytes: Uint8Array; encoding: string } {
  const decoder = decoderFor(given ?? detectEncoding(bytes));
  const { encoding } = decoder;
  const marked = encoding === 'windows-1252' ? stripMarks(bytes) : bytes;
  const text = stripMarks(encoding === 'utf-8' ? bytes : transcode(marked, decoder));
  checkIsText(text);
  if (!given && encoding === 'windows-1252') {
    notes.push({
      code: 'assumed-encoding',
      severity: 'info',
      message: 'The file is not UTF-8, and was read as Windows-1252.',
      hint: 'If its letters look wrong, set the encoding.',
    });
  }
  return { bytes: text, encoding };
}
