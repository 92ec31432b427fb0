import type { Finding } from '@ra/core';
import { samplingOf } from '@ra/core/internal';
import {
  defineAnalysis,
  formatInteger,
  throwIfCancelled,
  type Analysis,
  type Dataset,
  type Suitability,
} from '@ra/core/plugin';
import { dataFindings } from '../findings.ts';
import { conditionalRisk, type ConditionalRiskOptions } from '../risk.ts';
import { answersOf, codeOf } from './answers.ts';
import { bandOf, checkModel } from './checks.ts';
import { chooseModel } from './choice.ts';
import { figuresOf } from './figures.ts';
import { optionSpecs, type VolatilityOptions } from './options.ts';
import type { Study } from './study.ts';
import { isFinancialKind, subjectOf, type Subject } from './subject.ts';
import { betterModelFindings, comparisonTable, parameterTables } from './tables.ts';

const FEWEST_VALUES = 100;

function suits({ summary: { kind, count }, series }: Dataset): Suitability {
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
  return { suits: true };
}

/** The next step, and the horizon if it is longer. Paths are as many as stay quick, and as the level needs. */
function questionsOf(
  { level, horizon, confidence, seed }: VolatilityOptions,
  { tail }: Subject,
): ConditionalRiskOptions[] {
  const next = { level, tail, confidence };
  const paths = Math.round(Math.max(Math.min(50_000, 1e6 / horizon), 10_000, 50 / (1 - level)));
  return horizon === 1 ? [next] : [next, { ...next, horizon, paths, seed }];
}

function subjectFindings({ series, available, isFinancial }: Subject): Finding[] {
  const findings: Finding[] = [];
  if (available > series.values.length) {
    findings.push({
      code: 'latest-values-only',
      severity: 'info',
      message: `Only the latest ${formatInteger(series.values.length)} of ${formatInteger(available)} values were used. Older ones say little about the coming volatility.`,
      actions: [{ label: 'Use them all', options: { window: available } }],
    });
  }
  if (
    !isFinancial &&
    (series.values.every((value) => value >= 0) || series.values.every((value) => value <= 0))
  ) {
    findings.push({
      code: 'one-sided-data',
      severity: 'warning',
      message:
        'The values all have one sign, but these models are made for changes, such as returns, that fall on both sides of 0.',
      hint: 'For the extremes of amounts or levels, study the peaks over a threshold.',
      actions: [{ label: 'Study the peaks', analysis: 'peaks' }],
    });
  }
  return findings;
}

/** Gives the library's findings the buttons that act on them. */
function withActions(finding: Finding, { isFinancial }: Subject): Finding {
  if (finding.code === 'near-unit-root' && !isFinancial) {
    return { ...finding, actions: [{ label: 'They are prices', dataOptions: { kind: 'prices' } }] };
  }
  if (finding.code === 'no-volatility-clustering') {
    return { ...finding, actions: [{ label: 'Fit one distribution', analysis: 'distribution' }] };
  }
  // A weight of 0, as for rises in a stock index, is an ordinary result that casts no doubt on the answers.
  const isZeroWeight =
    finding.code === 'boundary-estimate' && /of (alpha|gamma|beta)\d+, (0,|-)/.test(finding.message);
  return isZeroWeight ? { ...finding, severity: 'info' } : finding;
}

function summaryOf({ subject: { series, nouns }, choice, options }: Study): string {
  const data = `${formatInteger(series.values.length)} ${nouns}`;
  if (!choice.fit)
    return `${choice.title} (RiskMetrics), run over ${data}. It estimates nothing, so there are no intervals.`;
  const how = choice.automatic ? `, chosen by ${options.criterion.toUpperCase()} and` : ',';
  return `Risk rises after large moves and falls in calm spells, so these answers are for the end of the data. The model is ${choice.title}${how} fitted to ${data}.`;
}

/** How volatile the series is now, and what that means for the coming loss. */
export const volatilityAnalysis: Analysis = defineAnalysis<VolatilityOptions>({
  id: 'volatility',
  title: 'Volatility',
  description: "Tomorrow's VaR and expected shortfall, from a GARCH model of changing volatility.",
  options: optionSpecs,
  suits,
  run(dataset, options, context) {
    const subject = subjectOf(dataset, options.window);
    const choice = chooseModel(subject.series.values, options, context);
    const { model, fit } = choice;
    throwIfCancelled(context.signal);
    context.progress(0.85, 'Simulating the coming steps');
    const outlooks = questionsOf(options, subject).map((asked) => ({
      asked,
      risk: conditionalRisk(model, asked),
    }));
    const study: Study = { subject, options, choice, outlooks, band: bandOf(model, subject, options.level) };
    const checks = checkModel(choice, study.band, subject, options);
    return {
      summary: summaryOf(study),
      answers: answersOf(study),
      findings: [
        ...subjectFindings(subject),
        ...(fit?.findings ?? dataFindings(subject.series.values)).map((finding) =>
          withActions(finding, subject),
        ),
        ...outlooks.flatMap(({ risk }) => risk.findings),
        ...checks.findings,
        ...betterModelFindings(study),
      ],
      tables: [checks.table, ...parameterTables(study), comparisonTable(study)],
      figures: figuresOf(study),
      chosen: {
        ...(!options.model && { model: model.specification.volatility }),
        ...(!options.innovations && { innovations: model.specification.innovations }),
      },
      code: codeOf(study),
    };
  },
});
