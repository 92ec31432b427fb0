import type { OptionValues } from '@ra/core/plugin';
import type { Memento, Uri } from 'vscode';
import { restoreChoices, type Choices } from '../protocol/choices.ts';

const PREFIX = 'choices:';

/** Each previewed file's choices, kept in the workspace's state. */
export class ChoiceStore {
  readonly #state: Memento;

  constructor(state: Memento) {
    this.#state = state;
  }

  has(uri: Uri): boolean {
    return this.#state.get(PREFIX + uri.toString()) !== undefined;
  }

  get(uri: Uri): Choices {
    return restoreChoices(this.#state.get(PREFIX + uri.toString()));
  }

  async set(uri: Uri, choices: Choices): Promise<void> {
    await this.#state.update(PREFIX + uri.toString(), choices);
  }

  dataOptionsByUri(): Record<string, OptionValues> {
    const keys = this.#state.keys().filter((key) => key.startsWith(PREFIX));
    return Object.fromEntries(
      keys.map((key) => [key.slice(PREFIX.length), restoreChoices(this.#state.get(key)).dataOptions]),
    );
  }
}
