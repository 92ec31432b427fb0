import type { JSX } from 'preact';
import { optionsOf, withOptions } from '../protocol/choices.ts';
import type { Tab } from '../protocol/view.ts';
import { OptionFields } from './controls/option-fields.tsx';
import { FigureCard } from './figure/card.tsx';
import { Lighting } from './figure/lighting.tsx';
import type { Props } from './props.ts';
import { Headlines, OtherAnswers } from './report/answers.tsx';
import { Comparison } from './report/comparison.tsx';
import { Doubts, ProblemCard, Questions } from './report/findings.tsx';
import { TableCard } from './report/table.tsx';
import { Toolbar } from './report/toolbar.tsx';
import { Method, Relation, Verdict } from './report/verdict.tsx';

/** One tab's answers, controls, figures and tables. Without a tab, it says what is wrong with the file. */
export function AnalysisPanel({ model, state, tab }: Props & { tab?: Tab }): JSX.Element {
  const { view, choices, last } = state;
  const arrived = !tab || tab.id === view?.analysis;
  const problem = state.problem ?? (arrived ? view?.problem : undefined);
  const report = arrived && !problem ? view?.report : undefined;
  const whole = state.partial ? undefined : report;
  // Through a failure the numbers go but the figures stay, so that a threshold can be dragged back.
  const drawn = report ?? (!tab || last?.analysis === tab.id ? last : undefined);
  const common = { model, state };
  const [lead, ...figures] = (drawn?.figures ?? []).map((figure, index) => (
    <FigureCard
      key={`${drawn?.analysis} ${figure.id}`}
      {...common}
      figure={figure}
      tab={tab}
      outdated={!report}
      lead={index === 0}
    />
  ));
  const controls = tab && (
    <OptionFields
      key={tab.id}
      model={model}
      name="Options"
      specs={tab.options}
      values={optionsOf(choices, tab.id)}
      guessed={report?.chosen ?? {}}
      columns={view?.reading.columns ?? []}
      faulty={problem?.option}
      onChange={(changes) => model.choose(withOptions(model.state.choices, tab.id, changes))}
    />
  );
  return (
    <Lighting {...common} figures={report?.figures}>
      <div id="panel" class="panel" role={tab && 'tabpanel'} aria-labelledby={tab && `tab-${tab.id}`}>
        {tab && !report?.source && <p class="summary">{report?.summary ?? tab.description}</p>}
        <Questions {...common} findings={report?.findings ?? view?.reading.questions ?? []} />
        {problem && <ProblemCard {...common} problem={problem} />}
        {report && <Headlines report={report} partial={state.partial} />}
        {whole && <Verdict {...common} report={whole} />}
        {whole && <Relation {...common} report={whole} />}
        {controls}
        {report && state.pinned && <Comparison {...common} report={report} pinned={state.pinned} />}
        <div class="lead">
          {lead}
          <div class="beside">
            {whole && <Doubts {...common} findings={whole.findings} />}
            {report && <OtherAnswers report={report} />}
            {report?.source && <Method {...common} report={report} />}
            {whole && <Toolbar model={model} />}
          </div>
        </div>
        <div class="figures">{figures}</div>
        <div class="tables">
          {report?.tables.map((table) => (
            <TableCard key={table.id} {...common} table={table} />
          ))}
        </div>
      </div>
    </Lighting>
  );
}
