import { RaError, isRaError } from '@ra/core';
import { checkExpansion, checkLimit } from '../limits.ts';
import { concatenate } from './utf8.ts';

// Node and browsers both have it. Unlike the JavaScript libraries, it verifies the checksum.
declare const DecompressionStream: new (format: 'gzip') => {
  readonly writable: { getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void> } };
  readonly readable: { getReader(): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> } };
};

const PIECE = 1 << 15;
/** The most that deflate can shrink anything by. */
const BEST_RATIO = 1032;

/** `fileSize` is that of the outermost file, where one is packed in another. */
export async function gunzip(bytes: Uint8Array, fileSize: number): Promise<Uint8Array> {
  // The last four bytes state the size. In a file that was cut short they are anything, hence the ratio.
  const stated =
    bytes.length < 18 ? 0 : new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true);
  if (stated <= BEST_RATIO * bytes.length && stated > 200 * bytes.length) checkLimit('unpackedBytes', stated);

  const stream = new DecompressionStream('gzip');
  const reader = stream.readable.getReader();
  const feed = async (): Promise<void> => {
    const writer = stream.writable.getWriter();
    for (let at = 0; at < bytes.length; at += PIECE) await writer.write(bytes.subarray(at, at + PIECE));
    await writer.close();
  };
  // Whatever fails here also fails the reads below.
  feed().catch(() => undefined);
  const chunks: Uint8Array[] = [];
  try {
    for (let size = 0; ;) {
      const { value } = await reader.read();
      if (!value) return concatenate(chunks);
      checkExpansion((size += value.length), fileSize);
      chunks.push(new Uint8Array(value.buffer, value.byteOffset, value.length));
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw isRaError(error)
      ? error
      : new RaError('damaged-file', 'The gzip file is damaged or cut short. Fetch or pack it again.');
  }
}
