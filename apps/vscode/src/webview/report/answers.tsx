import type { Report } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { figureOf } from './figure-of.ts';

const HEADLINES = 3;

/** The first few answers, large. In a summary, only the headline is. */
export function Headlines({ report, partial }: { report: Report; partial?: boolean }): JSX.Element {
  return (
    <section class={report.source ? 'headlines led' : 'headlines'} aria-label="Answers">
      {report.answers.slice(0, HEADLINES).map((answer) => (
        <div class="card answer" key={answer.id} data-answer={answer.id}>
          <h2>
            {answer.label}
            {partial && ' (so far)'}
          </h2>
          <p class="number">{figureOf(answer)}</p>
          <p>{answer.text}</p>
        </div>
      ))}
    </section>
  );
}

/** The headline figures again, for while a rule is moved on a plot that is far from them. */
export function Glance({ report }: { report: Report }): JSX.Element {
  return (
    <p class="bar glance" aria-hidden="true">
      {report.answers.slice(0, HEADLINES).map((answer) => (
        <span>
          {answer.label} <strong>{figureOf(answer)}</strong>
        </span>
      ))}
    </p>
  );
}

export function OtherAnswers({ report }: { report: Report }): JSX.Element | null {
  if (report.answers.length <= HEADLINES) return null;
  return (
    <section>
      <h2>More answers</h2>
      <dl class="answers">
        {report.answers.slice(HEADLINES).map(({ id, label, text }) => (
          <div key={id} data-answer={id}>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
