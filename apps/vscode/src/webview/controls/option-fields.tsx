import type { OptionSpec, OptionSpecs, OptionValues } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OptionChanges } from '../../protocol/choices.ts';
import type { Model } from '../model.ts';
import { Field } from './field.tsx';

interface OptionFieldsProps {
  readonly model: Model;
  readonly name: string;
  readonly specs: OptionSpecs;
  readonly values: OptionValues;
  readonly guessed: OptionValues;
  readonly columns: readonly string[];
  readonly offered?: Readonly<Record<string, readonly string[]>>;
  /** The option that an error names. */
  readonly faulty?: string;
  onChange(changes: OptionChanges): void;
}

/** Controls built from declarations. Advanced ones, and those with no column to choose, are folded away unless set or at fault. */
export function OptionFields(props: OptionFieldsProps): JSX.Element | null {
  const { model, name, specs, values, guessed, columns, offered, faulty, onChange } = props;
  const [expanded, setExpanded] = useState(false);
  const entries = Object.entries(specs);
  const given = Object.keys(values);
  if (entries.length === 0 && given.length === 0) return null;

  async function pickFile(option: string, { label }: OptionSpec): Promise<void> {
    const reply = await model.host.call('pickFile', { title: label });
    if ('result' in reply && reply.result) onChange({ [option]: reply.result });
  }

  const isFolded = ({ advanced, type }: OptionSpec): boolean =>
    !!advanced || ((type === 'column' || type === 'columns') && columns.length < 2);
  const shown = entries.filter(
    ([option, spec]) => expanded || !isFolded(spec) || given.includes(option) || option === faulty,
  );
  return (
    <div class={expanded ? 'fields expanded' : 'fields'} role="group" aria-label={name}>
      {shown.map(([option, spec]) => (
        <Field
          key={option}
          spec={spec}
          value={values[option]}
          fallback={guessed[option] ?? spec.default}
          offered={
            offered?.[option] ?? (spec.type === 'column' || spec.type === 'columns' ? columns : undefined)
          }
          faulty={option === faulty}
          onChange={(value) => onChange({ [option]: value })}
          pickFile={() => pickFile(option, spec)}
        />
      ))}
      <span class="row" key="buttons">
        <button class="link" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
          {expanded ? 'Less' : shown.length > 0 ? 'More' : name}
        </button>
        {given.length > 0 && (
          <button
            class="link"
            onClick={() => onChange(Object.fromEntries(given.map((key) => [key, undefined])))}
          >
            Reset
          </button>
        )}
      </span>
    </div>
  );
}
