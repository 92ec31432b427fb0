import { describeEstimate, type Answer, type Report } from '@ra/core/plugin';
import type { JSX } from 'preact';
import { describeValue } from '../controls/values.ts';
import type { Props } from '../props.ts';
import { figureOf } from './figure-of.ts';

type Row = readonly [label: string, pinned: string | undefined, current: string | undefined];

function describe(answer: Answer | undefined): string | undefined {
  if (!answer) return undefined;
  const { estimate, lower, upper, confidence, unit } = answer;
  return estimate === undefined || lower === undefined || upper === undefined || confidence === undefined
    ? (figureOf(answer) ?? answer.text)
    : describeEstimate({ estimate, lower, upper }, confidence, unit);
}

/** What differs in how two reports were made. */
function differences(pinned: Report, report: Report, labelOf: (option: string) => string | undefined): Row[] {
  const [before, now] = [pinned, report].map(({ chosen, options }) => ({ ...chosen, ...options }));
  const options = pinned.analysis === report.analysis ? Object.keys({ ...before, ...now }) : [];
  const show = (value: Report['options'][string] | undefined): string | undefined =>
    value === undefined ? undefined : describeValue(value).slice(0, 80);
  const rows: Row[] = [
    ['Analysis', pinned.title, report.title],
    ['Data', pinned.data.description, report.data.description],
    ['Bad end', pinned.data.tail, report.data.tail],
    ...options.map((name): Row => [labelOf(name) ?? name, show(before[name]), show(now[name])]),
  ];
  return rows.filter(([, first, second]) => first !== second);
}

/** The pinned report's answers beside the current ones. */
export function Comparison({
  model,
  state,
  report,
  pinned,
}: Props & Record<'report' | 'pinned', Report>): JSX.Element {
  const specs = state.view?.tabs.find(({ id }) => id === report.analysis)?.options;
  const changed = differences(pinned, report, (option) => specs?.[option]?.label);
  const answers = pinned.answers.map((answer): Row => [
    answer.label,
    describe(answer),
    describe(report.answers.find(({ id }) => id === answer.id)),
  ]);
  return (
    <section class="card" aria-label="Comparison">
      <div class="heading">
        <h2>Beside the pinned fit</h2>
        <button class="link" onClick={() => model.set({ pinned: undefined })}>
          Unpin
        </button>
      </div>
      {report === pinned ? (
        <p class="muted">This fit is pinned. Change an option, the data or the tab to compare.</p>
      ) : (
        <table class="comparison">
          <thead>
            <tr>
              <td />
              <th>Pinned</th>
              <th>Now</th>
            </tr>
          </thead>
          <tbody>
            {[...changed, ...answers].map(([label, before, now]) => (
              <tr>
                <th scope="row">{label}</th>
                <td>{before ?? '–'}</td>
                <td>{now ?? '–'}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
