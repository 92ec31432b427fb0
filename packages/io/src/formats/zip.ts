import { RaError } from '@ra/core';
import { unzipSync } from 'fflate';
import { checkLimit } from '../limits.ts';
import type { ReadOptions } from '../options.ts';
import { listed } from '../wording.ts';
import type { Content } from './content.ts';
import { readWorkbook } from './workbook.ts';

/** A zip file whose entries are unpacked when they are asked for. */
export interface Archive {
  readonly names: readonly string[];
  read(name: string): Uint8Array | undefined;
}

function openArchive(bytes: Uint8Array): Archive {
  const names: string[] = [];
  unzipSync(bytes, {
    filter({ name }) {
      if (names.push(name) > 100_000) throw new RangeError('The directory is longer than the file.');
      return false;
    },
  });
  let unpacked = 0;
  const read = (wanted: string): Uint8Array | undefined => {
    const entries = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (name.replaceAll('\\', '/').toLowerCase() !== wanted.toLowerCase()) return false;
        // No more is unpacked than the stated size, so this also holds for a file that understates it.
        checkLimit('unpackedBytes', (unpacked += originalSize));
        return true;
      },
    });
    return Object.values(entries)[0];
  };
  return { names, read };
}

/** A workbook's content, or the bytes of the one file that an ordinary zip file holds. */
export function readZip(bytes: Uint8Array, options: ReadOptions): Content | Uint8Array {
  const archive = openArchive(bytes);
  const has = (pattern: RegExp): boolean => archive.names.some((name) => pattern.test(name));
  if (has(/^xl[\\/]workbook\.xml$/i)) return readWorkbook(archive, options);
  if (has(/^(?:xl\/workbook\.bin|content\.xml|Index\/.*\.iwa|word\/document\.xml)$/)) {
    throw new RaError(
      'unsupported-format',
      'The file is a document in a format that cannot be read. Save it as xlsx or CSV.',
    );
  }
  const files = archive.names.filter((name) => !/\/$|^__MACOSX\/|(?:^|\/)\./.test(name));
  const only = files.length === 1 && archive.read(files[0].replaceAll('\\', '/'));
  if (only) return only;
  throw new RaError(
    'unsupported-format',
    `The zip file holds ${listed(files) || 'nothing'}. Unpack it, and open one file.`,
  );
}
