import { unzipSync } from 'fflate';
import { allowanceFor } from '../limits.ts';

/** A zip file whose entries are unpacked when they are asked for. */
export interface Archive {
  /** Names have forward slashes, and sizes are those when unpacked. */
  readonly entries: readonly { readonly name: string; readonly size: number }[];
  /** The size of the outermost file, which limits how much may be unpacked. */
  readonly fileSize: number;
  read(name: string): Uint8Array | undefined;
}

const MOST_ENTRIES = 100_000;

const withSlashes = (name: string): string => name.replaceAll('\\', '/');

export function openArchive(bytes: Uint8Array, fileSize: number): Archive {
  const entries: { name: string; size: number }[] = [];
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (entries.push({ name: withSlashes(name), size: originalSize }) > MOST_ENTRIES)
        throw new RangeError('The directory is longer than the file.');
      return false;
    },
  });
  const spend = allowanceFor(fileSize);
  const read = (wanted: string): Uint8Array | undefined => {
    const found = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (withSlashes(name).toLowerCase() !== wanted.toLowerCase()) return false;
        // No more is unpacked than the stated size, so this also holds for a file that understates it.
        spend(originalSize);
        return true;
      },
    });
    return Object.values(found)[0];
  };
  return { entries, fileSize, read };
}
