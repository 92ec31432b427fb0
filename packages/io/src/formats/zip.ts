import { RaError } from '@ra/core';
import { opening } from '../bytes/utf8.ts';
import { openArchive } from './archive.ts';
import type { Content } from './content.ts';
import { odsTabs } from './workbooks/ods.ts';
import { workbookContent } from './workbooks/workbook.ts';
import { xlsxTabs } from './workbooks/xlsx.ts';
import { readMember, type OpenMember } from './zip-members.ts';

/** A workbook that is a zip file, or a file of data in an ordinary one. */
export async function readZip(
  bytes: Uint8Array,
  fileSize: number,
  sheet: string | undefined,
  open: OpenMember,
): Promise<Content> {
  const archive = openArchive(bytes, fileSize);
  const has = (pattern: RegExp): boolean => archive.entries.some(({ name }) => pattern.test(name));
  if (has(/^xl\/workbook\.xml$/i)) return workbookContent('xlsx', xlsxTabs(archive), sheet);
  if (has(/^xl\/workbook\.bin$/i)) {
    const { xlsbTabs } = await import('./workbooks/binary.ts');
    return workbookContent('xlsb', xlsbTabs(archive), sheet);
  }
  const type = opening(archive.read('mimetype') ?? new Uint8Array(), 100);
  if (type.includes('opendocument.spreadsheet') || (type === '' && has(/^content\.xml$/)))
    return workbookContent('ods', odsTabs(archive), sheet);
  if (has(/^(?:content\.xml|Index\/.*\.iwa|word\/document\.xml|ppt\/presentation\.xml)$/)) {
    throw new RaError(
      'unsupported-format',
      'The file is a document in a format that cannot be read. Save its table as xlsx or CSV.',
    );
  }
  return readMember(archive, sheet, open);
}
