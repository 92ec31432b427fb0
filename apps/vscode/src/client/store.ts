import type { OptionValues } from '@ra/core/plugin';
import type { Memento, Uri } from 'vscode';
import { restoreChoices, type Choices } from '../protocol/choices.ts';

const PREFIX = 'choices:';

/** Saving keeps the window busy for a moment, so it waits until a run of changes is over. */
const SAVE_DELAY_MS = 500;

/** Each previewed file's choices, kept in the workspace's state. */
export class ChoiceStore {
  readonly #state: Memento;
  readonly #unsaved = new Map<string, Choices>();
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
    this.#unsaved.set(PREFIX + uri.toString(), choices);
    clearTimeout(this.#saving);
    this.#saving = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  async save(): Promise<void> {
    const updates = [...this.#unsaved].map(([key, choices]) => this.#state.update(key, choices));
    this.#unsaved.clear();
    await Promise.all(updates);
  }

  #stored(key: string): unknown {
    return this.#unsaved.get(key) ?? this.#state.get(key);
  }

  async forget(uri: Uri): Promise<void> {
    this.#unsaved.delete(PREFIX + uri.toString());
    await this.#state.update(PREFIX + uri.toString(), undefined);
  }

  dataOptionsByUri(): Record<string, OptionValues> {
    const keys = [...this.#state.keys(), ...this.#unsaved.keys()].filter((key) => key.startsWith(PREFIX));
    return Object.fromEntries(
      keys.map((key) => [key.slice(PREFIX.length), restoreChoices(this.#stored(key)).dataOptions]),
    );
  }
}
