import { gradeOf } from '@ra/core/internal/kit';
import type { Report } from '@ra/core/plugin';
import { GRADE_NAMES } from '@ra/plot/internal';
import type { JSX } from 'preact';
import type { Props } from '../props.ts';
import { Buttons, count, doubtsIn } from './findings.tsx';

type ReportProps = Props & { readonly report: Report };

/** Whether to trust the answers. Where the doubts lie below the figure, the buttons of the gravest are repeated here. */
export function Verdict({ report: { verdict, findings }, ...common }: ReportProps): JSX.Element | null {
  if (!verdict) return null;
  const doubts = doubtsIn(findings);
  const gravest = findings.find((finding) => verdict.grade !== 'sound' && gradeOf(finding) === verdict.grade);
  return (
    <div class="verdict" data-grade={verdict.grade}>
      <strong>{GRADE_NAMES[verdict.grade]}.</strong> {verdict.text}{' '}
      {doubts.length > 0 && (
        <span class="if-narrow">
          <button class="link" onClick={() => document.getElementById('doubts')?.focus()}>
            See {count(doubts, 'doubt')}
          </button>{' '}
          {gravest && doubts.includes(gravest) && <Buttons {...common} about={gravest} />}
        </span>
      )}
    </div>
  );
}

/** How this tab's number relates to the summary's. Its line is kept while that is worked out. */
export function Relation({ state: { view, headline }, report }: ReportProps): JSX.Element | null {
  if (view?.awaitsHeadline && !headline) return <p class="relation pending">Comparing with the summary…</p>;
  const text = (report.headline ?? headline)?.text;
  return text ? <p class="relation">{text}</p> : null;
}

/** For a report that is drawn from another analysis: how its answer was found, and the way to that analysis. */
export function Method({ model, state, report }: ReportProps): JSX.Element {
  const { source, summary } = report;
  const tab = state.view?.tabs.find(({ id }) => id === source?.analysis);
  return (
    <section class="method">
      <h2>The method</h2>
      <p class="summary">{summary}</p>
      {tab && (
        <button onClick={() => model.take({ label: tab.title, ...source })}>Open in {tab.title}</button>
      )}
    </section>
  );
}
