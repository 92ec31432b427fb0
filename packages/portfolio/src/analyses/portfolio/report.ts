import {
  formatDate,
  formatInteger,
  formatNumber,
  withUnit,
  type AnalysisResult,
  type RunContext,
} from '@ra/core/plugin';
import { answersOf, spanOf } from './answers.ts';
import type { Comparison } from './comparison.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Study } from './study.ts';
import { tablesOf } from './tables.ts';

function summaryOf(study: Study): string {
  const { portfolio, unit, options, history, today } = study;
  const rows = history.values.length + options.horizon - 1;
  const count = portfolio.positions.length;
  const equal = options.positions === undefined && options.weights === undefined ? 'equal ' : '';
  const worth =
    unit === '%'
      ? ''
      : `, worth ${withUnit(formatNumber(portfolio.value, 4), unit)} on ${today === undefined ? 'the last row' : formatDate(today)}`;
  const scale = unit === '%' ? ' Losses are in percent of its value.' : '';
  return `The risk over the next ${spanOf(study)} of a portfolio of ${formatInteger(count)} ${count === 1 ? 'position' : `${equal}positions`}${worth}, from ${formatInteger(rows)} past changes.${scale}`;
}

export function reportOf(study: Study, comparison: Comparison, { answersOnly }: RunContext): AnalysisResult {
  const { portfolio, options } = study;
  return {
    summary: summaryOf(study),
    columns: portfolio.factors,
    chosen: options.positions === undefined && !options.columns ? { columns: portfolio.factors } : {},
    answers: answersOf(study, comparison),
    findings: findingsOf(study, comparison),
    support: `The figures rest on ${formatInteger(study.history.values.length + options.horizon - 1)} past changes.`,
    tables: answersOnly ? [] : tablesOf(study, comparison),
    figures: answersOnly ? [] : figuresOf(study, comparison),
    code: study.code.snippet(),
  };
}
