import { parameterTable } from '../../figures/index.ts';
import type { RunContext } from '../../plugin/contract.ts';
import { formatInteger, formatNumber, formatPercent } from '../../report/format.ts';
import type { AnalysisResult } from '../../report/report.ts';
import { answersOf, nameOf } from './answers.ts';
import { figuresOf } from './figures.ts';
import { findingsOf } from './findings.ts';
import type { Study } from './study.ts';
import { modelTable, testTable } from './tables.ts';

function summaryOf({
  chosen,
  candidates,
  sorted,
  options: { model, truncatedBelow, censoredAbove },
}: Study): string {
  const rivals = candidates.filter((candidate) => candidate !== chosen).map(({ family }) => nameOf(family));
  const others = rivals.length > 2 ? `${rivals.length} others` : rivals.join(' and the ');
  const why = model || rivals.length === 0 ? '' : `, which has a lower AIC than the ${others},`;
  return [
    `The ${nameOf(chosen.family)} distribution${why} fitted to all ${formatInteger(sorted.length)} values by maximum likelihood.`,
    truncatedBelow !== undefined &&
      `The figures are for a value that passes the deductible of ${formatNumber(truncatedBelow)}.`,
    censoredAbove !== undefined &&
      `${formatInteger(chosen.fit.censored)} reached the limit of ${formatNumber(censoredAbove)}, and the figures are for values without that limit.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Which checks the chosen model has passed. */
function supportOf({ chosen, risks: [{ level, check }] }: Study): string | undefined {
  const fits = (chosen.tests()?.andersonDarling.pValue ?? 0) > 0.05;
  if (!check || check.isMiscounted) return undefined;
  const count = `about as many values pass its ${formatPercent(level)} VaR as should`;
  const name = nameOf(chosen.family);
  return fits ? `The ${name} distribution fits, and ${count}.` : `For the ${name} distribution, ${count}.`;
}

export function report(study: Study, context: RunContext): AnalysisResult {
  const { family, fit } = study.chosen;
  const { model, confidence } = study.options;
  const { answersOnly } = context;
  const title = `${family.title} parameters`;
  return {
    summary: summaryOf(study),
    answers: answersOf(study),
    findings: findingsOf(study, context),
    support: supportOf(study),
    tables: answersOnly
      ? []
      : [
          modelTable(study),
          parameterTable(fit, { title, confidence, intervals: study.parameterIntervals() }),
          testTable(study),
        ],
    figures: answersOnly ? [] : figuresOf(study),
    chosen: model ? {} : { model: family.id },
    code: study.code.snippet(),
  };
}
