import type { FileFormat, Reader } from '@ra/core/plugin';
import { ghcnDaily } from './agencies/ghcn-daily.ts';
import { nrfaMaxima, nrfaPeaks } from './agencies/nrfa.ts';
import { usgsSites } from './agencies/usgs-sites.ts';
import { watstore } from './agencies/watstore.ts';

/** The published layouts of text. They are asked after those of plug-ins, and are given UTF-8. */
export const builtInReaders: readonly Reader[] = [usgsSites, watstore, ghcnDaily, nrfaMaxima, nrfaPeaks];

/** The formats that `readTable` knows without a plug-in. */
export const fileFormats: readonly FileFormat[] = [
  { id: 'delimited', title: 'Delimited text', extensions: ['csv', 'tsv', 'tab', 'psv', 'txt', 'dat'] },
  { id: 'json', title: 'JSON', extensions: ['json'] },
  { id: 'json-lines', title: 'JSON Lines', extensions: ['jsonl', 'ndjson'] },
  { id: 'xlsx', title: 'Excel workbook', extensions: ['xlsx', 'xlsm'] },
  { id: 'xls', title: 'Excel 97-2003 workbook', extensions: ['xls'] },
  { id: 'xlsb', title: 'Excel binary workbook', extensions: ['xlsb'] },
  { id: 'ods', title: 'OpenDocument spreadsheet', extensions: ['ods'] },
  { id: 'parquet', title: 'Parquet', extensions: ['parquet'] },
  { id: 'gzip', title: 'gzip', extensions: ['gz'] },
  { id: 'zip', title: 'Zip archive', extensions: ['zip'] },
  { id: 'usgs-json', title: 'USGS water-services JSON', extensions: ['json'] },
  { id: 'ndbc', title: 'NDBC buoy text', extensions: ['txt'] },
  ...builtInReaders.map(({ id, title, extensions }) => ({ id, title, extensions })),
];
