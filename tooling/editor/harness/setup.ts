import { installEditor } from './install.ts';

/** Runs once before the tests, where no time limit applies. */
export function setup(): void {
  installEditor();
}
