import type { OptionValue } from '@ra/core';
import { resolveOptions, type OptionSpec } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { toProblem } from '../../protocol/view.ts';
import { describeValue } from './values.ts';

export interface FieldProps {
  readonly spec: OptionSpec;
  readonly value: OptionValue | undefined;
  /** What is used while the option is unset. */
  readonly fallback: OptionValue | undefined;
  /** The values to choose among, where the declaration cannot know them. */
  readonly offered: readonly string[] | undefined;
  readonly faulty: boolean;
  onChange(value: OptionValue | undefined): void;
  pickFile(): void;
}

type ControlProps = FieldProps & { readonly id: string };

function TextControl({ id, spec, value, fallback, faulty, onChange }: ControlProps): JSX.Element {
  const given = value === undefined ? '' : [value].flat().join(', ');
  const [draft, setDraft] = useState(given);
  const [error, setError] = useState<string>();
  useLayoutEffect(() => {
    setDraft(given);
    setError(undefined);
  }, [given]);

  function commit(text: string): void {
    try {
      const { label } = spec;
      onChange(text.trim() === '' ? undefined : resolveOptions({ [label]: spec }, { [label]: text })[label]);
      setError(undefined);
    } catch (thrown) {
      setError(toProblem(thrown).message);
    }
  }

  return (
    <>
      <input
        id={id}
        type="text"
        spellcheck={false}
        value={draft}
        placeholder={fallback === undefined ? undefined : describeValue(fallback)}
        aria-invalid={faulty || error !== undefined}
        aria-describedby={`${id}-help`}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget.value)}
      />
      {error && (
        <p class="invalid" role="alert">
          {error}
        </p>
      )}
    </>
  );
}

function SelectControl({ id, spec, value, fallback, offered, onChange }: ControlProps): JSX.Element {
  const choices = offered ?? (spec.type === 'choice' ? spec.choices : []);
  // A stored choice may be gone from the file. It stays listed, or it could not be changed.
  const listed = typeof value === 'string' && !choices.includes(value) ? [...choices, value] : choices;
  const unset = offered ? 'not set' : 'auto';
  const name = (choice: OptionValue): string => (offered ? String(choice) : describeValue(choice));
  return (
    <select
      id={id}
      value={String(listed.indexOf(String(value ?? (spec.default === undefined ? '\0' : fallback))))}
      aria-describedby={`${id}-help`}
      onChange={(event) => onChange(listed[Number(event.currentTarget.value)])}
    >
      {spec.default === undefined && (
        <option value="-1">{fallback === undefined ? unset : `${name(fallback)} (auto)`}</option>
      )}
      {listed.map((choice, index) => (
        <option value={String(index)}>{name(choice)}</option>
      ))}
    </select>
  );
}

function ColumnsControl({ id, value, fallback, offered = [], onChange }: ControlProps): JSX.Element {
  const ticked = [value ?? fallback ?? []].flat().map(String);
  function toggle(name: string): void {
    const next = offered.filter((column) => (column === name) !== ticked.includes(column));
    onChange(next.length > 0 ? next : undefined);
  }
  return (
    <div class="columns" role="group" aria-labelledby={`${id}-label`} aria-describedby={`${id}-help`}>
      {offered.map((name) => (
        <label>
          <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
    </div>
  );
}

function FileControl({ id, spec, value, onChange, pickFile }: ControlProps): JSX.Element {
  return (
    <span class="row">
      <button id={id} aria-describedby={`${id}-help`} onClick={pickFile}>
        {value === undefined ? 'Choose a file…' : String(value).split(/[\\/]/).at(-1)}
      </button>
      {value !== undefined && (
        <button aria-label={`Clear ${spec.label}`} onClick={() => onChange(undefined)}>
          Clear
        </button>
      )}
    </span>
  );
}

function CheckControl({ id, value, fallback, onChange }: ControlProps): JSX.Element {
  return (
    <input
      id={id}
      type="checkbox"
      checked={(value ?? fallback) === true}
      aria-describedby={`${id}-help`}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
  );
}

function controlFor({ spec, offered }: FieldProps): (props: ControlProps) => JSX.Element {
  if (spec.type === 'boolean') return CheckControl;
  if (spec.type === 'file') return FileControl;
  if (spec.type === 'columns') return ColumnsControl;
  return spec.type === 'choice' || offered ? SelectControl : TextControl;
}

/** The control for one declared option. */
export function Field(props: FieldProps): JSX.Element {
  const id = useId();
  const { label, help, type } = props.spec;
  const Control = controlFor(props);
  return (
    <div class={`field field-${type}`} title={help}>
      <label id={`${id}-label`} for={id}>
        {label}
      </label>
      <Control {...props} id={id} />
      <p id={`${id}-help`} class="help">
        {help}
      </p>
    </div>
  );
}
