import { show } from '@ra/core/internal/checks';
import type { TableFinding } from '../table.ts';
import type { Draft } from './draft.ts';
import { hasWord, isWord } from './vocabulary.ts';

const isOrigin = isWord(
  '(?:origin|accident|acc|underwriting|uw|occurrence|policy|loss) ?(?:year|yr|period|quarter|half year)|origin|ay|uwy|anfalljahr',
);
const isDevelopment = isWord(
  '(?:development|dev|devel) ?(?:year|yr|period|quarter|months?|lag|age)?|lag|dy|(?:calendar|valuation|evaluation) ?(?:year|half year)|valuation|abwicklungsjahr',
);
const isClaimKey = hasWord('(?:claim|clm|policy|pol) ?(?:id|no|nr|num|number)');

/** Whether five columns in a row each end one row sooner than the last, down to the first row or two. */
function isStaircase(drafts: readonly Draft[]): boolean {
  const rowCount = drafts.at(-1)?.numbers?.values.length ?? Infinity;
  if (rowCount > 200) return false;
  const ends = drafts.map(({ numbers }) => numbers?.values.findLastIndex(Number.isFinite) ?? -1);
  return ends.some(
    (end, i) => i >= 4 && end >= 0 && end <= 1 && [1, 2, 3, 4].every((back) => ends[i - back] === end + back),
  );
}

/** A triangle of claims holds each year's total again at every age, so its cells are no sample of anything. */
export function triangleFindings(drafts: readonly Draft[]): TableFinding[] {
  const origin = drafts.find(({ name }) => isOrigin(name));
  const development = origin && drafts.find(({ name }) => isDevelopment(name));
  const isLong = origin && development && !drafts.some(({ name }) => isClaimKey(name));
  if (!isLong && !isStaircase(drafts)) return [];
  const layout = isLong
    ? `by ${show(origin.name)} and ${show(development.name)}`
    : 'with a column for each age';
  return [
    {
      code: 'claims-triangle',
      severity: 'warning',
      message: `The table looks like a triangle of claims, ${layout}. Its values are totals at different stages of development, not separate losses.`,
      hint: 'Study a list of single claims, or one final total for each year.',
    },
  ];
}
