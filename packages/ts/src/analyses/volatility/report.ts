import {
  formatInteger,
  formatNumber,
  formatPercent,
  type AnalysisResult,
  type RunContext,
} from '@ra/core/plugin';
import { answersOf } from './answers.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Study } from './study.ts';
import { tablesOf } from './tables.ts';
import { wordsFor } from './words.ts';

function summaryOf({ sample, choice: chosen, misfit, options }: Study): string {
  const choice = chosen();
  const data = `${formatInteger(sample.series.values.length)} ${wordsFor(sample).nouns}`;
  if (!choice.fit)
    return `${choice.title} (RiskMetrics), run over ${data}. It estimates nothing, so there are no intervals.`;
  const how = choice.automatic ? `, chosen by ${options.criterion.toUpperCase()} and` : ',';
  return `Risk rises after large moves and falls in calm spells, so these answers are for the end of the data. The model is ${choice.title}${how} fitted to ${data}. The intervals ${misfit() ? 'allow for its not being exactly right' : 'take it to be the right model'}.`;
}

function supportOf({ sample, band, options }: Study): string {
  const { violations, expected, lower } = band();
  return `Over ${formatInteger(lower.length)} ${wordsFor(sample).nouns}, the ${formatPercent(options.level)} VaR was passed ${formatInteger(violations.length)} ${violations.length === 1 ? 'time' : 'times'} where ${formatNumber(expected)} were expected.`;
}

export function reportOf(study: Study, { answersOnly, registry }: RunContext): AnalysisResult {
  const { options } = study;
  const { volatility, innovations } = study.choice().model.specification;
  // The comparison comes before the simulation, so that progress runs forwards.
  if (options.compare) (answersOnly ? study.rival : study.comparison)();
  return {
    summary: summaryOf(study),
    answers: answersOf(study),
    findings: findingsOf(study, registry),
    support: supportOf(study),
    tables: answersOnly ? [] : tablesOf(study),
    figures: answersOnly ? [] : figuresOf(study),
    chosen: { ...(!options.model && { model: volatility }), ...(!options.innovations && { innovations }) },
    code: study.code.snippet(),
  };
}
