import { formatCell, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { element, textElement } from '../markup.ts';
import { pageStyles } from './styles.ts';

/** A whole page that loads nothing and runs nothing. */
export function page(title: string, content: readonly string[]): string {
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    textElement('title', {}, title),
    `<style>${pageStyles()}</style></head><body><main>`,
    ...content.filter(Boolean),
    '</main></body></html>\n',
  ].join('\n');
}

export function drawTable({ title, columns, rows, note }: ReportTable): string {
  const align = ({ id, format }: TableColumn): string | undefined =>
    format !== 'date' && rows.some((row) => typeof row[id] === 'number') ? 'numeric' : undefined;
  const classes = columns.map(align);
  const head = columns.map(({ label }, i) => textElement('th', { scope: 'col', class: classes[i] }, label));
  const body = rows.map((row) =>
    element(
      'tr',
      {},
      columns.map((column, i) =>
        textElement('td', { class: classes[i] }, formatCell(row[column.id], column)),
      ),
    ),
  );
  const table = element('table', {}, [
    element('thead', {}, element('tr', {}, head)),
    element('tbody', {}, body),
  ]);
  return element('section', { class: 'card' }, [
    textElement('h3', {}, title),
    element('div', { class: 'scroll', tabindex: 0, role: 'group', 'aria-label': title }, table),
    note ? textElement('p', { class: 'note' }, note) : '',
  ]);
}
