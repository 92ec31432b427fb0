import { formatDate, formatInteger, formatNumber, formatPercent, type AnalysisResult } from '@ra/core/plugin';
import { answersOf } from './answers.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Study } from './study.ts';
import { subjectFindings } from './subject-findings.ts';
import { tablesOf } from './tables.ts';

function summaryOf({ league: { standings }, subject, options }: Study): string {
  const { losses, time } = standings[0].record;
  const dates = time ? `, from ${formatDate(time[0])} to ${formatDate(time[time.length - 1])}` : '';
  const test = `${formatPercent(options.level)} forecasts for ${formatInteger(losses.length)} ${subject.period}s${dates}`;
  if (!subject.rolled)
    return `The file's own ${test}, were tested against "${subject.name}", whose ${subject.sign < 0 ? 'low' : 'high'} values are the bad ones.`;

  const { horizon, refitEvery, expanding } = options;
  const models = standings.length === 1 ? 'One model' : `${standings.length} models each`;
  const past = `${expanding ? 'at least ' : 'the '}${formatInteger(subject.rolled.window)} values before it`;
  // A refit can come only at the start of a period.
  const interval = horizon * Math.ceil(refitEvery / horizon);
  const refits = standings.some(({ record }) => record.refits)
    ? ` Volatility models were refitted ${interval === horizon ? 'for every forecast' : `every ${formatInteger(interval)} values`}.`
    : '';
  return `${models} made ${test}. Each forecast saw only ${past}.${refits}`;
}

/** Only a leader that holds can be sound: every other outcome has its warning. */
function supportOf({ league: { standings } }: Study): string {
  const [{ title, coverage }] = standings;
  return `${title} held, with ${formatInteger(coverage.violations)} violations where ${formatNumber(coverage.expected)} are expected.`;
}

const chosenWindow = ({ subject: { rolled }, options }: Study): AnalysisResult['chosen'] =>
  rolled && !options.window ? { window: rolled.window } : {};

export function report(study: Study, answersOnly: boolean): AnalysisResult {
  const { subject, options, league } = study;
  return {
    summary: summaryOf(study),
    answers: answersOf(study),
    findings: findingsOf(study),
    support: supportOf(study),
    tables: answersOnly ? [] : tablesOf(league),
    figures: answersOnly ? [] : figuresOf(study),
    chosen: { ...chosenWindow(study), ...(subject.rolled && !options.score && { score: league.score }) },
    code: study.code.snippet(),
  };
}

/** The league table while it fills, on its way to `models` rows. */
export function partialReport(study: Study, models: number): AnalysisResult {
  const { league, dropouts } = study;
  return {
    summary: `${league.standings.length + dropouts.length} of ${models} models have been tested, so the ranking may still change.`,
    answers: [],
    findings: subjectFindings(study),
    tables: tablesOf(league, models),
    chosen: chosenWindow(study),
    figures: [],
    code: { imports: {}, lines: [] },
  };
}
