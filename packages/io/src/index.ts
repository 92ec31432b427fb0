export { checkTable, type CheckOptions } from './checks/check-table.ts';
export { applyMarks } from './dataset/apply-marks.ts';
export { readDataset, toDataset } from './dataset/to-dataset.ts';
export { fileFormats } from './formats/list.ts';
export { inputLimits } from './limits.ts';
export {
  dataOptions,
  type DatasetOptions,
  type DateOrder,
  type ReaderOptions,
  type ReadOptions,
  type RowOptions,
  type SeriesOptions,
} from './options.ts';
export { cellAt, cellPlace, type CellAddress, type TableCell } from './places.ts';
export { readTable } from './read-table.ts';
export type {
  Column,
  ColumnRole,
  Fix,
  Format,
  Input,
  Table,
  TableFinding,
  TextEdit,
  TextPosition,
} from './table.ts';
export { selectRows } from './select-rows.ts';
export { toSeries } from './to-series.ts';
export { inWholeUnits } from './whole-units.ts';
