import { SPACE, textLength } from '../bytes/utf8.ts';
import type { RecordReader, Span } from './records.ts';
import type { Row } from './rows.ts';

/** The columns of text that is lined up with spaces; undefined if it is only separated by them. */
export function findSpans(rows: readonly Row[]): Span[] | undefined {
  if (rows.length < 2 || rows.some((row) => row.text.includes('\t'))) return undefined;
  const occupied: string[] = [];
  for (const { text } of rows) {
    for (let i = 0; i < text.length; i++) occupied[i] = text[i] === ' ' ? (occupied[i] ?? ' ') : 'x';
  }
  const spans = [...occupied.join('').matchAll(/x+/g)].map((run) => ({
    start: run.index,
    end: run.index + run[0].length,
  }));
  const crowded = (row: Row): boolean =>
    spans.some(({ start, end }) => /\d +[-\d.]/.test(row.text.slice(start, end)));
  return spans.length < 2 || rows.some(crowded) ? undefined : spans;
}

/** The span that a word overlaps most, or else the nearest. */
export function nearestSpan(spans: readonly Span[], start: number, end: number, from: number): number {
  const overlap = (i: number): number => Math.min(end, spans[i].end) - Math.max(start, spans[i].start);
  let best = from;
  for (let i = from + 1; i < spans.length && spans[i - 1].start < end; i++) {
    if (overlap(i) > overlap(best)) best = i;
  }
  return best;
}

/** Puts the words of a record in columns by position, where a blank cell or a space in one has upset the count. */
export function realign(reader: RecordReader, bytes: Uint8Array, spans: readonly Span[]): void {
  const { starts, count } = reader;
  const words = starts.slice(0, count + 1);
  if (count === spans.length || words[count] - words[0] > 4096) return;
  let column = 0;
  for (let word = 0; word < count; word++) {
    let start = words[word];
    let end = words[word + 1] - 1;
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    const at = textLength(bytes, words[0], start);
    const target = nearestSpan(spans, at, at + textLength(bytes, start, end), column);
    while (column < target) starts[++column] = start;
  }
  while (column < spans.length) starts[++column] = words[count];
  reader.count = spans.length;
}
