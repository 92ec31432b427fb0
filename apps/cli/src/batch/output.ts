import type { Cell } from '@ra/core/plugin';
import { rowToCsv } from '@ra/plot/internal';
import type { Journal } from './journal.ts';
import type { Row } from './task.ts';

const BLOCK_CHARACTERS = 1 << 16;

export const parseRow = ({ json }: { json: string }): Row => JSON.parse(json) as Row;

/** A number of a row that was read from JSON, where an unbounded one is text and an unavailable one null. */
export const numberOf = (value: number | undefined): number => (value === null ? NaN : Number(value));

/** The cells that depend on the analysis, under their column names. */
function resultCells({ answers, chosen }: Row): Map<string, Cell> {
  const cells = new Map<string, Cell>();
  for (const answer of answers) {
    cells.set(answer.id, answer.estimate === undefined ? answer.text : numberOf(answer.estimate));
    if (answer.lower !== undefined) cells.set(`${answer.id}:lower`, numberOf(answer.lower));
    if (answer.upper !== undefined) cells.set(`${answer.id}:upper`, numberOf(answer.upper));
    if (answer.unit) cells.set(`${answer.id}:unit`, answer.unit);
  }
  for (const [key, value] of Object.entries(chosen)) {
    cells.set(`chosen:${key}`, typeof value === 'object' && value !== null ? value.join(',') : value);
  }
  return cells;
}

/** The codes of a row's warnings. */
export function warningsOf({ findings }: Row): string {
  return [...new Set(findings.flatMap(({ severity, code }) => (severity === 'warning' ? code : [])))].join(
    ' ',
  );
}

/** Series may have different answers, so the columns are known only after a first pass over them all. */
function* csvLines(journal: Journal): Generator<string> {
  const seen = new Set<string>();
  for (const entry of journal.entries())
    for (const name of resultCells(parseRow(entry)).keys()) seen.add(name);
  // An answer's columns stay together, even if its interval or its unit first appears in a later row.
  const answers = [...seen].filter((name) => !/^chosen:|:(lower|upper|unit)$/.test(name));
  const grouped = answers.flatMap((id) => [id, `${id}:lower`, `${id}:upper`, `${id}:unit`]);
  const names = [...new Set([...grouped.filter((name) => seen.has(name)), ...seen])];
  const [before, after] = ['file,group,column,status,kind,count', 'warnings,error,message,version,grade'];
  yield rowToCsv([...before.split(','), ...names, ...after.split(',')]);
  for (const entry of journal.entries()) {
    const row = parseRow(entry);
    const cells = resultCells(row);
    yield rowToCsv([
      ...[row.file, row.group, row.column, row.status, row.kind, row.count],
      ...names.map((name) => cells.get(name)),
      ...[warningsOf(row), row.error?.code, row.error?.message, row.version, row.grade],
    ]);
  }
}

function* jsonLines(journal: Journal): Generator<string> {
  for (const { json } of journal.entries()) yield `${json}\n`;
}

/** The results as text, in blocks. */
export function* resultText(journal: Journal, format: 'csv' | 'jsonl'): Generator<string> {
  let block = '';
  for (const line of format === 'csv' ? csvLines(journal) : jsonLines(journal)) {
    block += line;
    if (block.length < BLOCK_CHARACTERS) continue;
    yield block;
    block = '';
  }
  yield block;
}
