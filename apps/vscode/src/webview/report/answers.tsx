import { formatEstimate, formatInteger, withUnit, type Answer, type Report } from '@ra/core/plugin';
import type { JSX } from 'preact';

const HEADLINES = 3;

/** An answer's figure with its unit, unless it is only words. */
export function figureOf({ estimate, lower = NaN, upper = NaN, unit }: Answer): string | undefined {
  if (estimate === undefined) return undefined;
  const isCount = Number.isInteger(estimate) && Number.isNaN(lower) && Math.abs(estimate) < 1e4;
  return withUnit(
    isCount ? formatInteger(estimate) : formatEstimate({ estimate, lower, upper }).estimate,
    unit,
  );
}

/** The first few answers, large. */
export function Headlines({ report, partial }: { report: Report; partial?: boolean }): JSX.Element {
  return (
    <section class="headlines" aria-label="Answers">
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
