import type { Action, Finding, Severity } from '@ra/core';
import { formatColumns } from '@ra/core/internal/kit';
import type { Report } from '@ra/core/plugin';
import { isQuestion } from 'ra-shared/questions';
import { printTable } from './print-table.ts';
import type { Pen, Style } from './text.ts';

const SEVERITIES: Readonly<Record<Severity, { word: string; style: Style }>> = {
  error: { word: 'error', style: 'red' },
  warning: { word: 'warning', style: 'yellow' },
  info: { word: 'note', style: 'dim' },
};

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

export function printReport(report: Report, pen: Pen, { choice, describe, footer }: ReportNotes): string {
  const { data, answers, findings, tables } = report;
  const print = (finding: Finding): string[] => printFinding(finding, pen, describe);
  const blocks = [
    [
      pen.paint(`${report.title}: ${formatColumns(report)} in ${data.fileName}`, 'bold'),
      ...[data.description, choice, report.summary].flatMap((text) => (text ? pen.paragraph(text) : [])),
    ],
    findings.filter(isQuestion).flatMap(print),
    answers.map(({ label, text }) =>
      pen.paragraph(`${label}${label.endsWith('?') ? '' : ':'} ${text}`, {
        lead: '  • ',
        leadStyle: 'cyan',
        style: 'bold',
      }),
    ),
    findings.filter((finding) => !isQuestion(finding)).flatMap(print),
    ...tables.map((table) => printTable(table, pen)),
    footer.map((text) => pen.paragraph(text, { style: 'dim' })),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
