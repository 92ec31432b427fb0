import { formatCell, type ReportTable, type TableColumn } from '@ra/core/plugin';
import { element, escapeText, textElement } from '../markup.ts';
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

/** With `links`, the first cell of each row leads to the file named at its index. */
export function drawTable(
  { title, columns, rows, note }: ReportTable,
  links: readonly (string | undefined)[] = [],
): string {
  const align = ({ id, format }: TableColumn): string | undefined =>
    format !== 'date' && rows.some((row) => typeof row[id] === 'number') ? 'numeric' : undefined;
  const classes = columns.map(align);
  const head = columns.map(({ label }, i) => textElement('th', { scope: 'col', class: classes[i] }, label));
  const body = rows.map((row, index) => {
    const cells = columns.map((column, i) => {
      const text = escapeText(formatCell(row[column.id], column));
      const link = i === 0 ? links[index] : undefined;
      // Encoding keeps a link a relative path, so that it cannot be a script.
      const href = link?.split('/').filter(Boolean).map(encodeURIComponent).join('/');
      return element('td', { class: classes[i] }, href ? element('a', { href }, text) : text);
    });
    return element('tr', {}, cells);
  });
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

/**
 * An HTML page that lists reports. The first cell of each row links to the relative path at its index in `links`.
 *
 * @example const html = renderIndex('Stations', table, ['alpha.html', undefined, 'gamma.html']);
 */
export function renderIndex(
  title: string,
  table: ReportTable,
  links: readonly (string | undefined)[],
): string {
  return page(title, [textElement('h1', {}, title), drawTable(table, links)]);
}
