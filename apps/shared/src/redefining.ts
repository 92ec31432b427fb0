/** Data options that change what the numbers are, so that a threshold chosen before means nothing after. */
export const REDEFINING: readonly string[] = [
  'column',
  'kind',
  'tail',
  'sheet',
  'group',
  'groupColumn',
  'returnScale',
  'returns',
  'rateScale',
];

/** Data options that name a part of one sheet. */
export const WITHIN_SHEET: readonly string[] = [
  'column',
  'group',
  'groupColumn',
  'dateColumn',
  'headerLine',
  'skip',
  'from',
  'to',
];
