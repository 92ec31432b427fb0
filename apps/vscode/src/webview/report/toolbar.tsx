import type { JSX } from 'preact';
import type { Reply } from '../../protocol/methods.ts';
import type { Model } from '../model.ts';

export function announceSaved(model: Model, request: Promise<Reply<string | undefined>>): Promise<void> {
  return model.announce(request, (name) => (name ? `Saved ${name}.` : undefined));
}

/** Keeping a report: beside the next one, on the clipboard or in a file. */
export function Toolbar({ model }: { model: Model }): JSX.Element {
  const { host } = model;
  async function pin(): Promise<void> {
    const latest = await model.latest();
    if (latest) model.set({ pinned: latest.report });
  }
  async function copy(type: 'code' | 'command', what: string): Promise<void> {
    const latest = await model.latest();
    if (!latest) return;
    await model.announce(
      host.call('copy', { choices: latest.choices, output: { type } }),
      ({ unsaved }) => `Copied ${what}.${unsaved ? ' Save the file before you run it.' : ''}`,
    );
  }
  async function save(): Promise<void> {
    const latest = await model.latest();
    if (!latest) return;
    const suffix = `${latest.report.analysis}.html`;
    await announceSaved(
      model,
      host.call('export', { choices: latest.choices, output: { type: 'html' }, suffix }),
    );
  }
  return (
    <div class="row" role="group" aria-label="Keep this result">
      <button title="Keep this fit, to compare it with the next" onClick={pin}>
        Pin this fit
      </button>
      <button onClick={() => copy('code', 'a program that reproduces these answers')}>
        Copy as TypeScript
      </button>
      <button onClick={() => copy('command', 'a command that reproduces these answers')}>
        Copy as command
      </button>
      <button onClick={save}>Export report</button>
    </div>
  );
}
