import { observedValues, samplingOf } from '@ra/core/internal/series';
import {
  defineAnalysis,
  formatInteger,
  throwIfCancelled,
  type Analysis,
  type Dataset,
  type Suitability,
} from '@ra/core/plugin';
import { ifPossible } from '../../analyses/subject.ts';
import { acf } from '../../correlation/correlogram.ts';
import { conditionalRisk, type ConditionalRiskOptions } from '../risk.ts';
import { answersOf, codeOf } from './answers.ts';
import { bandOf, checkModel } from './checks.ts';
import { chooseModel } from './choice.ts';
import { figuresOf } from './figures.ts';
import { findingsOf, withInstalledActions } from './findings.ts';
import { optionSpecs, type VolatilityOptions } from './options.ts';
import type { Study } from './study.ts';
import { isFinancialKind, subjectOf, type Subject } from './subject.ts';
import { comparisonTable, parameterTables } from './tables.ts';

const FEWEST_VALUES = 100;
/** More simulated steps than this take several seconds. */
const MOST_DRAWS = 2e7;

function suits({ summary: { kind, count }, series }: Dataset, { ar }: VolatilityOptions): Suitability {
  const no = (reason: string): Suitability => ({ suits: false, reason });
  if (kind === 'maxima')
    return no('Block maxima are too far apart for volatility to carry over from one to the next.');
  if (count < FEWEST_VALUES)
    return no(`A volatility model needs at least ${FEWEST_VALUES} values, and there are ${count}.`);
  const first = series.values.find(Number.isFinite) ?? 0;
  if (!series.values.some((value) => Math.abs(value - first) > 0)) return no('The values never change.');
  if (isFinancialKind(kind)) {
    return {
      suits: true,
      priority: 70,
      reason: 'Markets have calm and stormy spells, so the coming risk depends on the current volatility.',
    };
  }
  if (samplingOf(series)?.record === 'events')
    return no('A volatility model needs a value at each step, and this is a list of events.');
  const values = observedValues(series, 'drop');
  const isOneSided = values.every((value) => value >= 0) || values.every((value) => value <= 0);
  if (isOneSided && values.filter((value) => value === 0).length > values.length / 4) {
    return no(
      'These are amounts that are often 0, as rainfall is, and not swings around a mean. Study their peaks.',
    );
  }
  // Around a constant mean, the model would take the swings of the level for volatility.
  const correlation = ifPossible(() => acf(values, { maxLag: 1 })[1]) ?? 0;
  if (ar === 0 && correlation > 0.5) {
    return no(
      'Each value is close to the one before, so these are levels and not changes. Set the kind to prices, or add an AR term.',
    );
  }
  return { suits: true };
}

/** The next step, and the horizon if it is longer. Paths are as many as stay quick, and as the level needs. */
function questionsOf(
  { level, horizon, confidence, seed }: VolatilityOptions,
  { tail }: Subject,
): ConditionalRiskOptions[] {
  const next = { tail, confidence };
  const paths = Math.round(Math.max(Math.min(50_000, 1e6 / horizon), 10_000, 50 / (1 - level)));
  return horizon === 1 || paths * horizon > MOST_DRAWS ? [next] : [next, { ...next, horizon, paths, seed }];
}

function summaryOf({ subject: { series, nouns }, choice, options }: Study): string {
  const data = `${formatInteger(series.values.length)} ${nouns}`;
  if (!choice.fit)
    return `${choice.title} (RiskMetrics), run over ${data}. It estimates nothing, so there are no intervals.`;
  const how = choice.automatic ? `, chosen by ${options.criterion.toUpperCase()} and` : ',';
  return `Risk rises after large moves and falls in calm spells, so these answers are for the end of the data. The model is ${choice.title}${how} fitted to ${data}. The intervals take it to be the right model.`;
}

/** How volatile the series is now, and what that means for the coming loss. */
export const volatilityAnalysis: Analysis = defineAnalysis<VolatilityOptions>({
  id: 'volatility',
  title: 'Volatility',
  description: "Tomorrow's VaR and expected shortfall, from a GARCH model of changing volatility.",
  options: optionSpecs,
  suits,
  run(dataset, options, context) {
    const subject = subjectOf(dataset, options.latest);
    const choice = chooseModel(subject.series.values, options, context);
    const { model } = choice;
    throwIfCancelled(context.signal);
    context.progress(0.85, 'Simulating the coming steps');
    const outlooks = questionsOf(options, subject).map((asked) => ({
      asked,
      risk: conditionalRisk(model, options.level, asked),
    }));
    const study: Study = { subject, options, choice, outlooks, band: bandOf(model, subject, options.level) };
    const checks = checkModel(choice, study.band, subject, options);
    return {
      summary: summaryOf(study),
      answers: answersOf(study),
      findings: [...findingsOf(study), ...checks.findings].map((finding) =>
        withInstalledActions(finding, context.registry),
      ),
      tables: context.answersOnly
        ? []
        : [checks.table, ...parameterTables(study), ...(options.compare ? [comparisonTable(study)] : [])],
      figures: context.answersOnly ? [] : figuresOf(study),
      chosen: {
        ...(!options.model && { model: model.specification.volatility }),
        ...(!options.innovations && { innovations: model.specification.innovations }),
      },
      code: codeOf(study),
    };
  },
});
