import type { Declared } from '../../source.ts';
import type { HeadedCells } from '../content.ts';
import { declareNdbc } from './ndbc.ts';
import { declareUsgs } from './usgs-rdb.ts';

/** What an agency's header says, also after its table has been saved as CSV or in a workbook. */
export const declareByHeader = (cells: HeadedCells): Declared =>
  declareUsgs(cells) ?? declareNdbc(cells) ?? [];
