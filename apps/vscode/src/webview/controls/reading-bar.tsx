import { formatColumns } from '@ra/core/internal/kit';
import type { JSX } from 'preact';
import { withDataOptions, type OptionChanges } from '../../protocol/choices.ts';
import type { Reading } from '../../protocol/view.ts';
import type { Props } from '../props.ts';
import { OptionFields } from './option-fields.tsx';

/** Says that the file holds several series, and which of them the open tab studies. */
function describeOthers({ summary, columns }: Reading, studied: readonly string[] = []): string | undefined {
  if (!summary || columns.length < 2) return undefined;
  return studied.some((name) => name !== summary.column)
    ? `This tab studies ${formatColumns({ data: summary, columns: studied })}.`
    : `It is one of ${columns.length} series in the file.`;
}

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** What the file is taken to be, and the controls that correct it. */
export function ReadingBar({ model, state, reading }: Props & { reading: Reading }): JSX.Element {
  const { dataOptions } = state.choices;
  const change = (changes: OptionChanges): void =>
    model.choose(withDataOptions(model.state.choices, changes));
  const flipped = reading.summary?.tail === 'upper' ? 'lower' : 'upper';
  const isChange = ['prices', 'returns', 'rates'].includes(reading.summary?.kind ?? '');
  const ends = isChange ? { upper: 'rises', lower: 'falls' } : { upper: 'high values', lower: 'low values' };
  const saysEnd = reading.summary?.description.includes('low is bad');
  return (
    <div class="reading">
      {reading.summary && (
        <p>
          <strong>{reading.summary.description}</strong>{' '}
          {describeOthers(reading, state.view?.report?.columns)}{' '}
          {!saysEnd && `${capitalised(ends[reading.summary.tail])} are taken to be bad. `}
          <button class="link" onClick={() => change({ tail: flipped })}>
            Study {ends[flipped]}
          </button>{' '}
          {(dataOptions.from ?? dataOptions.to) !== undefined && (
            <button class="link" onClick={() => change({ from: undefined, to: undefined })}>
              Use the whole record
            </button>
          )}
        </p>
      )}
      <OptionFields
        model={model}
        name="How the file is read"
        specs={reading.options}
        values={dataOptions}
        guessed={reading.guessed}
        columns={reading.columns}
        offered={reading.offered}
        faulty={state.view?.tabs.length === 0 ? state.view.problem?.option : undefined}
        onChange={change}
      />
    </div>
  );
}
