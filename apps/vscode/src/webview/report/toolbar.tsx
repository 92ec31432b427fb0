import type { Report } from '@ra/core/plugin';
import type { JSX } from 'preact';
import type { Reply } from '../../protocol/methods.ts';
import type { Model } from '../model.ts';
import type { Props } from '../props.ts';

export function announceSaved(model: Model, request: Promise<Reply<string | undefined>>): Promise<void> {
  return model.announce(request, (name) => (name ? `Saved ${name}.` : undefined));
}

/** Keeping a report: beside the next one, on the clipboard or in a file. */
export function Toolbar({ model, state, report }: Props & { report: Report }): JSX.Element {
  const { host } = model;
  const choices = state.shown;
  const copy = (type: 'code' | 'command', what: string): Promise<void> =>
    model.announce(
      host.call('copy', { choices, output: { type } }),
      ({ unsaved }) => `Copied ${what}.${unsaved ? ' Save the file before you run it.' : ''}`,
    );
  const save = (): Promise<void> =>
    announceSaved(
      model,
      host.call('export', { choices, output: { type: 'html' }, suffix: `${report.analysis}.html` }),
    );
  return (
    <div class="row" role="group" aria-label="Keep this result">
      <button
        title="Keep this fit, to compare it with the next"
        onClick={() => model.set({ pinned: report })}
      >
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
