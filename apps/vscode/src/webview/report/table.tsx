import { formatCell, formatInteger, type ReportTable } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Props } from '../props.ts';
import { announceSaved } from './toolbar.tsx';

const FIRST_ROWS = 25;
const MORE_ROWS = 500;

export function TableCard({ model, state, table }: Props & { table: ReportTable }): JSX.Element {
  const { id, title, rows, note } = table;
  const isBlank = (column: string): boolean =>
    rows.length > 0 && rows.every((row) => (row[column] ?? '') === '');
  const columns = table.columns.filter((column) => !isBlank(column.id));
  const [limit, setLimit] = useState(FIRST_ROWS);
  const classes = columns.map((column) =>
    rows.some((row) => typeof row[column.id] === 'number') ? 'numeric' : undefined,
  );
  async function save(): Promise<void> {
    const choices = (await model.latest())?.choices;
    const output = { type: 'table', id } as const;
    if (choices)
      await announceSaved(model, model.host.call('export', { choices, output, suffix: `${id}.csv` }));
  }
  return (
    <section class="table" data-table={id}>
      <div class="heading">
        <h2>{title}</h2>
        {!state.partial && (
          <button class="link" aria-label={`Export ${title} as CSV`} onClick={save}>
            CSV
          </button>
        )}
      </div>
      <div class="scroll" role="group" aria-label={title} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ label }, index) => (label ? <th class={classes[index]}>{label}</th> : <td />))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, limit).map((row) => (
              <tr>
                {columns.map((column, index) => (
                  <td class={classes[index]}>{formatCell(row[column.id], column)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > limit && (
        <button class="link" onClick={() => setLimit(limit + MORE_ROWS)}>
          Show more of the {formatInteger(rows.length)} rows
        </button>
      )}
      {note && <p class="muted">{note}</p>}
    </section>
  );
}
