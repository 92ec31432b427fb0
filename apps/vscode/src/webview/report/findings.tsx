import type { Finding, Severity } from '@ra/core';
import type { JSX } from 'preact';
import { isQuestion } from '@ra/plot/internal';
import type { Problem } from '../../protocol/view.ts';
import type { Props } from '../props.ts';

const NAMES: Record<Severity, string> = { error: 'Error', warning: 'Doubt', info: 'Note' };

/** More doubts than this are folded away. */
const FIRST_DOUBTS = 4;

export function Buttons({ model, state, about }: Props & { about: Finding | Problem }): JSX.Element {
  const { view } = state;
  const { actions = [], place } = about;
  const isNote = 'severity' in about && about.severity === 'info';
  // One package may name an analysis, or an option, that no installed package has, or that would only refuse.
  const installed = actions.filter(({ analysis, options, dataOptions }) => {
    if (!analysis && !options) return true;
    const tab = view?.tabs.find(({ id }) => id === (analysis ?? view.analysis));
    if (!options && !dataOptions) return tab?.suits;
    return tab && Object.keys(options ?? {}).every((name) => name in tab.options);
  });
  return (
    <span class="row">
      {installed.map((action) => (
        <button class={isNote ? undefined : 'primary'} onClick={() => model.take(action)}>
          {action.label}
        </button>
      ))}
      {place && view?.reading.isText && (
        <button class="link" onClick={() => model.host.call('reveal', { line: place.line })}>
          Go to line {place.line}
        </button>
      )}
    </span>
  );
}

export function FindingList({
  findings,
  ...common
}: Props & { findings: readonly Finding[] }): JSX.Element | null {
  if (findings.length === 0) return null;
  return (
    <ul class="findings">
      {findings.map((finding) => (
        <li class={finding.severity} data-finding={finding.code}>
          <p>
            <strong>{NAMES[finding.severity]}:</strong> {finding.message}{' '}
            {finding.hint && <span class="muted">{finding.hint}</span>}
          </p>
          <Buttons {...common} about={finding} />
        </li>
      ))}
    </ul>
  );
}

/** Open choices about the file, each with a button for every other reading. They stand above the numbers. */
export function Questions({
  findings,
  ...common
}: Props & { findings: readonly Finding[] }): JSX.Element | null {
  const questions = findings.filter(isQuestion);
  if (questions.length === 0) return null;
  return (
    <section class="questions" aria-label="Is the file read rightly?">
      <FindingList {...common} findings={questions} />
    </section>
  );
}

/** The warnings and errors, but for the questions, which are shown apart. */
export const doubtsIn = (findings: readonly Finding[]): Finding[] =>
  findings.filter((finding) => finding.severity !== 'info' && !isQuestion(finding));

export const count = (items: readonly unknown[], noun: string): string =>
  `${items.length} ${noun}${items.length === 1 ? '' : 's'}`;

/** Every doubt and assumption, with what can be done about it. */
export function Doubts({
  findings,
  ...common
}: Props & { findings: readonly Finding[] }): JSX.Element | null {
  if (findings.every(isQuestion)) return null;
  const doubts = doubtsIn(findings);
  const notes = findings.filter(({ severity }) => severity === 'info');
  const folded = [
    { items: doubts.slice(FIRST_DOUBTS), noun: 'more doubt' },
    { items: notes, noun: 'note' },
  ].filter(({ items }) => items.length > 0);
  return (
    <section id="doubts" class="doubts" aria-label="Doubts and assumptions" tabIndex={-1}>
      <h2>{doubts.length > 0 ? 'Doubts' : 'Assumptions'}</h2>
      <FindingList {...common} findings={doubts.slice(0, FIRST_DOUBTS)} />
      {folded.map(({ items, noun }) => (
        <details key={noun} open={doubts.length === 0 && items.length <= 3}>
          <summary>{count(items, noun)}</summary>
          <FindingList {...common} findings={items} />
        </details>
      ))}
    </section>
  );
}

const HEADINGS: Readonly<Record<string, string>> = {
  'unsuitable-data': 'This analysis does not suit the data',
  'missing-file': 'The file is not there',
  cancelled: 'Cancelled',
  crashed: 'Something stopped',
  'worker-crashed': 'Something stopped',
  restarting: 'One moment',
};

/** Why there is no report. With several actions it is a question. */
export function ProblemCard({ problem, ...common }: Props & { problem: Problem }): JSX.Element {
  const { code, message, actions = [] } = problem;
  const canRetry = ['cancelled', 'crashed', 'worker-crashed', 'unexpected', 'unreadable-file'].includes(code);
  const best = code === 'unsuitable-data' ? common.state.view?.tabs.find(({ suits }) => suits) : undefined;
  const wayOut = best ? [{ label: `Open ${best.title}`, analysis: best.id }] : [];
  return (
    <div class="card problem" role="alert" data-problem={code}>
      <h2>{HEADINGS[code] ?? (actions.length > 1 ? 'Which is meant?' : 'No answer yet')}</h2>
      <p>{message}</p>
      <Buttons {...common} about={{ ...problem, actions: [...actions, ...wayOut] }} />
      {canRetry && (
        <button class="primary" onClick={() => common.model.run()}>
          Run again
        </button>
      )}
    </div>
  );
}
