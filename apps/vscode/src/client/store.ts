import { isDeepStrictEqual } from 'node:util';
import type { OptionValues } from '@ra/core/plugin';
import type { Memento, Uri } from 'vscode';
import { restoreChoices, type Choices } from '../protocol/choices.ts';

const PREFIX = 'choices:';

/** Saving keeps the window busy for a moment, so it waits until a run of changes to options is over. */
const SAVE_DELAY_MS = 500;

/** Each previewed file's choices, kept in the workspace's state. */
export class ChoiceStore {
  readonly #state: Memento;
  readonly #unsaved = new Map<string, Choices | undefined>();
  #saving: NodeJS.Timeout | undefined;

  constructor(state: Memento) {
    this.#state = state;
  }

  has(uri: Uri): boolean {
    return this.#stored(PREFIX + uri.toString()) !== undefined;
  }

  get(uri: Uri): Choices {
    return restoreChoices(this.#stored(PREFIX + uri.toString()));
  }

  set(uri: Uri, choices: Choices): void {
    const { analysis, dataOptions } = this.get(uri);
    this.#keep(PREFIX + uri.toString(), choices);
    // What is unsaved when the window reloads is lost: by `deactivate` there is no window to take it.
    const isSame = choices.analysis === analysis && isDeepStrictEqual(choices.dataOptions, dataOptions);
    if (!isSame) void this.save();
  }

  forget(uri: Uri): void {
    this.#keep(PREFIX + uri.toString(), undefined);
  }

  async save(): Promise<void> {
    const updates = [...this.#unsaved].map(([key, choices]) => this.#state.update(key, choices));
    this.#unsaved.clear();
    await Promise.all(updates);
  }

  /** Lets the choices follow a file, or all the files of a folder, to a new name. */
  move(from: Uri, to: Uri): void {
    const old = PREFIX + from.toString();
    for (const key of this.#keys().filter((other) => other === old || other.startsWith(`${old}/`))) {
      this.#keep(PREFIX + to.toString() + key.slice(old.length), restoreChoices(this.#stored(key)));
      this.#keep(key, undefined);
    }
  }

  dataOptionsByUri(): Record<string, OptionValues> {
    return Object.fromEntries(
      this.#keys().map((key) => [key.slice(PREFIX.length), restoreChoices(this.#stored(key)).dataOptions]),
    );
  }

  #keep(key: string, choices: Choices | undefined): void {
    this.#unsaved.set(key, choices);
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  #stored(key: string): unknown {
    return this.#unsaved.has(key) ? this.#unsaved.get(key) : this.#state.get(key);
  }

  #keys(): string[] {
    const keys = new Set([...this.#state.keys(), ...this.#unsaved.keys()]);
    return [...keys].filter((key) => key.startsWith(PREFIX) && this.#stored(key) !== undefined);
  }
}
