import type { FileFormat } from '@ra/core/plugin';

/** The formats that `readTable` knows without a plug-in. */
export const fileFormats: readonly FileFormat[] = [
  { id: 'delimited', title: 'Delimited text', extensions: ['csv', 'tsv', 'tab', 'txt', 'dat'] },
  { id: 'json', title: 'JSON', extensions: ['json', 'jsonl', 'ndjson'] },
  { id: 'xlsx', title: 'Excel workbook', extensions: ['xlsx'] },
  { id: 'parquet', title: 'Parquet', extensions: ['parquet'] },
];
