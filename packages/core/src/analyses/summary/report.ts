import { literal } from '../../report/code.ts';
import { formatNumber } from '../../report/format.ts';
import type { AnswerQuantity } from '../../report/quantity.ts';
import type { AnalysisResult, Answer, Snippet } from '../../report/report.ts';
import { worstAnswer } from '../worst.ts';
import { mainFigure, methodsFigure, methodsTable } from './figures.ts';
import { leadFindings, nameOf, summaryFindings } from './findings.ts';
import type { Study } from './study.ts';

function withheldAnswer(asked: AnswerQuantity, { dataset, lead }: Study): Answer {
  const { measure, period, level } = asked;
  const years = dataset.sampling?.spanYears;
  const length =
    years &&
    (years < 1
      ? `${formatNumber(365.25 * years, years < 0.27 ? 2 : 3)} days`
      : `${formatNumber(years, 2)} years`);
  const record = measure === 'return-level' && length ? `A record of ${length}` : 'This record';
  const instead = lead.quantity
    ? `It supports the ${nameOf(lead.quantity, dataset)}.`
    : 'It only shows what has happened so far.';
  const name = nameOf(asked, dataset);
  return {
    id: `${measure}-${period ?? level}`,
    label: name[0].toUpperCase() + name.slice(1),
    text: `${record} cannot support the ${name}, so it is withheld. ${instead}`,
    quantity: asked,
  };
}

export const prefixed = (prefix: string, { text }: Answer): string =>
  `${prefix}: ${text[0].toLowerCase()}${text.slice(1)}`;

/** A long-run figure beside one for now has to say which it is. */
function asLongRun(answer: Answer): Answer {
  const text = prefixed('In the long run', answer);
  return { ...answer, id: `long-run-${answer.id}`, label: `Long-run ${answer.label}`, text };
}

/** How rare the worst value was. Beside a level that moves, it comes from a steady model, and says so. */
function asRarity(answer: Answer, headline: Answer): Answer {
  const steady = headline.quantity?.when === 'now' && answer.quantity?.when === undefined;
  const text = steady ? prefixed('With the trend left out', answer) : answer.text;
  return { ...answer, id: 'return-period-of-worst', text };
}

function answersOf(study: Study): Answer[] {
  const { dataset, lead, beside, worst } = study;
  const { outcome, quantity, withheld } = lead;
  const given = quantity
    ? [outcome.answer, ...beside.map(({ answer }) => answer)]
    : outcome.result.answers.slice(0, 4);
  const answers = given.map((answer) => (answer.quantity?.when === 'long-run' ? asLongRun(answer) : answer));
  if (quantity?.measure === 'return-level') {
    const rarity = answers.findIndex((answer) => answer.quantity?.measure === 'return-period');
    const [found] = rarity < 0 ? [] : answers.splice(rarity, 1);
    answers.push(worstAnswer(dataset, worst), ...(found ? [asRarity(found, outcome.answer)] : []));
  }
  return withheld ? [withheldAnswer(withheld, study), ...answers] : answers;
}

/** Another method's program, in a block of its own, since two packages may export one name. */
export function inBlock({ imports, lines }: Snippet): string[] {
  const loads = Object.entries(imports)
    .filter(([, names]) => names.length > 0)
    .map(
      ([module, names]) =>
        `const { ${[...new Set(names)].sort().join(', ')} } = await import(${literal(module)});`,
    );
  return ['{', ...[...loads, ...lines].map((line) => `  ${line}`), '}'];
}

function codeOf({ dataset, lead: { outcome, quantity }, beside }: Study): Snippet {
  const { imports, lines } = outcome.result.code;
  const more = beside
    .filter(({ result }) => result !== outcome.result)
    .flatMap(({ result }) => inBlock(result.code));
  const worst = `console.log("worst", series.values.filter(Number.isFinite).reduce((a, b) => Math.${dataset.tail === 'upper' ? 'max' : 'min'}(a, b)));`;
  return { imports, lines: [...lines, ...(quantity?.measure === 'return-level' ? [worst] : []), ...more] };
}

export function report(study: Study, answersOnly: boolean): AnalysisResult {
  const { outcome } = study.lead;
  const { result } = outcome;
  return {
    summary: [result.summary, outcome.reason].filter(Boolean).join(' '),
    columns: result.columns,
    answers: answersOf(study),
    findings: summaryFindings(study.lead, study, leadFindings(outcome)),
    support: result.support,
    tables: answersOnly ? [] : methodsTable(study),
    figures: answersOnly ? [] : [...mainFigure(study), ...methodsFigure(study)],
    source: { analysis: outcome.analysis.id, options: outcome.options },
    code: codeOf(study),
  };
}
