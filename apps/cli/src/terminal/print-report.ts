import type { Action, Finding, Severity } from '@ra/core';
import { formatColumns } from '@ra/core/internal/kit';
import type { Answer, Grade, Report } from '@ra/core/plugin';
import { GRADE_NAMES, isQuestion } from '@ra/plot/internal';
import { holdsIntervals, printIntervals } from './print-intervals.ts';
import { printTable } from './print-table.ts';
import type { Pen, Style } from './text.ts';

const SEVERITIES: Readonly<Record<Severity, { word: string; style: Style }>> = {
  error: { word: 'error', style: 'red' },
  warning: { word: 'warning', style: 'yellow' },
  info: { word: 'note', style: 'dim' },
};

const GRADE_STYLES: Readonly<Record<Grade, Style>> = { sound: 'green', caution: 'yellow', unreliable: 'red' };

/** An action as something to type, if it can be typed. */
export type DescribeAction = (action: Action) => string | undefined;

/** A finding's hint and actions, on the lines under it. */
function printAdvice({ hint, actions = [] }: Finding, pen: Pen, describe: DescribeAction): string[] {
  const commands = actions.flatMap((action) => {
    const typed = describe(action);
    return typed ? `    ${pen.paint(`${action.label}:`)} ${pen.paint(typed, 'cyan')}` : [];
  });
  return [...(hint ? [pen.paragraph(hint, { lead: '    ', style: 'dim' })] : []), ...commands];
}

/** A finding in the form that editors and terminals link to its place: `FILE:LINE:COLUMN: warning: …`. */
export function printLocatedFinding(
  finding: Finding,
  file: string,
  pen: Pen,
  describe: DescribeAction,
): string[] {
  const { word, style } = SEVERITIES[finding.severity];
  const place = [file, finding.place?.line, finding.place?.column]
    .filter((part) => part !== undefined)
    .join(':');
  const parts = [pen.paint(`${place}:`, 'bold'), pen.paint(`${word}:`, style), pen.paint(finding.message)];
  return [
    `${parts.join(' ')} ${pen.paint(`[${finding.code}]`, 'dim')}`,
    ...printAdvice(finding, pen, describe),
  ];
}

function printFinding(finding: Finding, pen: Pen, describe: DescribeAction): string[] {
  const { word, style } = SEVERITIES[finding.severity];
  const text = `${finding.place ? `line ${finding.place.line}: ` : ''}${finding.message}`;
  return [
    pen.paragraph(text, { lead: `  ${word}: `, leadStyle: style }),
    ...printAdvice(finding, pen, describe),
  ];
}

export interface ReportNotes {
  /** Why this analysis was the one to run, if none was named. */
  readonly choice?: string;
  readonly describe: DescribeAction;
  /** Last words: what else can be done. */
  readonly footer: readonly string[];
}

function printAnswer({ label, text }: Answer, pen: Pen, style?: Style): string {
  const sentence = `${label}${label.endsWith('?') ? '' : ':'} ${text}`;
  return pen.paragraph(sentence, { lead: '  • ', leadStyle: 'cyan', style });
}

function printVerdict({ verdict, headline }: Report, pen: Pen): string[] {
  const lines = headline ? [pen.paragraph(headline.text, { lead: '  ' })] : [];
  if (!verdict) return lines;
  const lead = `  ${GRADE_NAMES[verdict.grade]}. `;
  return [pen.paragraph(verdict.text, { lead, leadStyle: GRADE_STYLES[verdict.grade] }), ...lines];
}

/** How many answers stand above the verdict: all, or a summary's headline and any that was withheld before it. */
function headlineCount({ source, answers }: Report): number {
  if (!source) return answers.length;
  return answers.at(0)?.quantity && answers[0].estimate === undefined ? 2 : 1;
}

/** A report that is drawn from another analysis puts its headline first, and its method after the comparison. */
export function printReport(report: Report, pen: Pen, { choice, describe, footer }: ReportNotes): string {
  const { data, answers, findings, tables, source, summary } = report;
  const print = (finding: Finding): string[] => printFinding(finding, pen, describe);
  const count = headlineCount(report);
  const compared = source ? tables.filter(holdsIntervals) : [];
  const opening = source && describe({ label: '', ...source });
  const blocks = [
    [
      pen.paint(`${report.title}: ${formatColumns(report)} in ${data.fileName}`, 'bold'),
      ...[data.description, choice, !source && summary].flatMap((text) => (text ? pen.paragraph(text) : [])),
    ],
    findings.filter(isQuestion).flatMap(print),
    answers.slice(0, count).map((answer) => printAnswer(answer, pen, 'bold')),
    printVerdict(report, pen),
    answers.slice(count).map((answer) => printAnswer(answer, pen)),
    ...compared.map((table) => printIntervals(table, pen)),
    [
      ...(source ? [pen.paragraph(summary)] : []),
      ...(opening ? [`For this method in full: ${pen.paint(opening, 'cyan')}`] : []),
    ],
    findings.filter((finding) => !isQuestion(finding)).flatMap(print),
    ...tables.filter((table) => !compared.includes(table)).map((table) => printTable(table, pen)),
    footer.map((text) => pen.paragraph(text, { style: 'dim' })),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
