import { Recorder, isFinancialKind, type Dataset, type RunContext } from '@ra/core/plugin';
import { examine, type Entry } from './checks.ts';
import { recordRolls, recordTests } from './code.ts';
import { columnSubject } from './columns.ts';
import { leagueOf, type League, type Rules, type Standing } from './league.ts';
import type { BacktestOptions } from './options.ts';
import { race, type Field } from './race.ts';
import { rolledSubject, type Subject } from './subject.ts';
import { pairingsOf, type Dropout } from './task.ts';

/** All that a report is written from. */
export interface Study {
  readonly dataset: Dataset;
  readonly subject: Subject;
  readonly options: BacktestOptions;
  readonly league: League;
  readonly dropouts: readonly Dropout[];
  readonly code: Recorder;
}

function rulesOf({ summary: { kind } }: Dataset, { period }: Subject, options: BacktestOptions): Rules {
  const isFinancial = isFinancialKind(kind) || kind === 'losses';
  // Values without dates may well be daily.
  const isDaily = ['day', 'trading day', 'observation'].includes(period);
  return { ...options, hasMultiplier: isFinancial && isDaily && options.level === 0.99 };
}

/** Tests the file's own forecasts. */
export function studyColumn(dataset: Dataset, options: BacktestOptions): Study {
  const code = new Recorder('@ra/backtest');
  const subject = columnSubject(dataset, options, code);
  const entry = examine({ id: 'column', title: `Column "${options.varColumn}"` }, subject.record, options);
  const league = leagueOf([entry], rulesOf(dataset, subject, options));
  const study = { dataset, subject, options, league, dropouts: [], code };
  recordTests(study);
  return study;
}

/** Rolls and ranks the installed models. `onPartial` gets the study so far, and how many models it will have. */
export async function studyModels(
  dataset: Dataset,
  options: BacktestOptions,
  context: RunContext,
  onPartial: (study: Study, models: number) => void,
): Promise<Study> {
  const code = new Recorder('@ra/backtest');
  const pairings = pairingsOf(context.registry, options.families, options.tails);
  const subject = rolledSubject(dataset, options, code);
  const { level, refitEvery, horizon, expanding, seed, confidence } = options;
  const rolling = { level, window: subject.rolled.window, expanding, refitEvery, horizon, seed };
  const rules = rulesOf(dataset, subject, options);
  const known = new Map<Entry, Standing>();
  const studyOf = ({ entries, dropouts }: Field): Study => ({
    dataset,
    subject,
    options,
    league: leagueOf(entries, rules, known),
    dropouts,
    code,
  });
  const field = await race(
    pairings,
    { losses: subject.losses, options: rolling, confidence },
    context,
    (early) => {
      if (!context.answersOnly) onPartial(studyOf(early), pairings.length);
    },
  );
  const study = studyOf(field);
  recordRolls(study, pairings, rolling);
  recordTests(study);
  return study;
}
