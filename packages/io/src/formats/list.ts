import type { FileFormat } from '@ra/core/plugin';

/** The formats that `readTable` knows without a plug-in. */
export const fileFormats: readonly FileFormat[] = [
  { id: 'delimited', title: 'Delimited text', extensions: ['csv', 'tsv', 'tab', 'txt', 'dat'] },
  { id: 'json', title: 'JSON', extensions: ['json'] },
  { id: 'json-lines', title: 'JSON Lines', extensions: ['jsonl', 'ndjson'] },
  { id: 'xlsx', title: 'Excel workbook', extensions: ['xlsx', 'xlsm'] },
  { id: 'xls', title: 'Excel 97-2003 workbook', extensions: ['xls'] },
  { id: 'xlsb', title: 'Excel binary workbook', extensions: ['xlsb'] },
  { id: 'ods', title: 'OpenDocument spreadsheet', extensions: ['ods'] },
  { id: 'parquet', title: 'Parquet', extensions: ['parquet'] },
  { id: 'gzip', title: 'gzip', extensions: ['gz'] },
  { id: 'zip', title: 'Zip archive', extensions: ['zip'] },
  { id: 'usgs-rdb', title: 'USGS RDB', extensions: ['rdb'] },
  { id: 'usgs-json', title: 'USGS water-services JSON', extensions: ['json'] },
  { id: 'ndbc', title: 'NDBC buoy text', extensions: ['txt'] },
  { id: 'watstore', title: 'USGS WATSTORE peak cards', extensions: ['pkf', 'txt'] },
  { id: 'ghcn-daily', title: 'GHCN-Daily', extensions: ['dly'] },
  { id: 'nrfa-am', title: 'NRFA annual maxima', extensions: ['am'] },
  { id: 'nrfa-pt', title: 'NRFA peaks over a threshold', extensions: ['pt'] },
];
