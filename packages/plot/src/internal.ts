// What ra's own hosts share. It is not public, and may change in any release.
export { rowToCsv } from './csv.ts';
export { renderIndex } from './report/page.ts';
export { GRADE_NAMES, isQuestion } from './report/verdict.ts';
