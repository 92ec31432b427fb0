import type { Finding, Severity } from '@ra/core';
import { checkOptions } from '@ra/core/internal/checks';
import { formatAnswer, formatColumns } from '@ra/core/internal/kit';
import type { Answer, Figure, Report } from '@ra/core/plugin';
import { renderFigure } from '../figure/render.ts';
import { element, escapeText, textElement } from '../markup.ts';
import { drawTable, page } from './page.ts';
import { GRADE_NAMES, isQuestion } from './verdict.ts';

/** Options of `renderReport`. */
export interface ReportOptions {
  /** A command line that reproduces the report, shown above its code. */
  readonly command?: string;
}

const SEVERITIES: Readonly<Record<Severity, string>> = { error: 'Error', warning: 'Warning', info: 'Note' };

/** Widths in pixels: across the page, in one of two columns, and on a phone. */
const [WIDE, HALF, SMALL] = [1098, 525, 380];

function drawAnswer(answer: Answer): string {
  const { label, text, unit } = answer;
  const figure = formatAnswer(answer);
  const parts = [textElement('h2', {}, label)];
  if (figure !== undefined) {
    const suffix = unit ? textElement('small', {}, unit === '%' ? unit : ` ${unit}`) : '';
    parts.push(element('p', { class: 'number' }, escapeText(figure) + suffix));
  }
  return element('div', { class: 'card' }, [...parts, textElement('p', {}, text)]);
}

function drawFinding({ severity, message, hint, place }: Finding): string {
  const lead = `${SEVERITIES[severity]}${place ? `, line ${place.line}` : ''}:`;
  return element('li', { class: `card ${severity}` }, [
    element('p', {}, `${textElement('strong', {}, lead)} ${escapeText(message)}`),
    hint ? textElement('p', { class: 'note' }, hint) : '',
  ]);
}

/** How far to trust the answers, and how they relate to the summary's. An older report has neither. */
function drawVerdict({ verdict, headline }: Report): string {
  if (!verdict && !headline) return '';
  const grade = verdict && textElement('strong', {}, `${GRADE_NAMES[verdict.grade]}.`);
  return element('section', { class: `card verdict ${verdict?.grade ?? ''}`, 'aria-label': 'Verdict' }, [
    verdict ? element('p', {}, `${grade} ${escapeText(verdict.text)}`) : '',
    headline ? textElement('p', { class: 'relation' }, headline.text) : '',
  ]);
}

/** Which figures span the page: those over time, and any that would otherwise be alone in a row. */
function spans(figures: readonly Figure[]): boolean[] {
  const wide = figures.map(({ x }) => x.scale === 'time');
  for (let i = 0; i < wide.length; i++) {
    if (wide[i]) continue;
    if (i + 1 === wide.length) wide[i] = true;
    else wide[++i] = false;
  }
  return wide;
}

/** The page has no script to redraw with, so each figure comes in two sizes, and the stylesheet shows one. */
function drawFigure(figure: Figure, wide: boolean): string {
  return element('figure', { class: wide ? 'card wide' : 'card' }, [
    element('figcaption', {}, [textElement('h3', {}, figure.title), textElement('p', {}, figure.caption)]),
    element('div', { class: 'large' }, renderFigure(figure, { width: wide ? WIDE : HALF })),
    element('div', { class: 'small' }, renderFigure(figure, { width: SMALL })),
  ]);
}

function section(title: string, tag: string, name: string, items: readonly string[]): string {
  return items.length > 0 ? textElement('h2', {}, title) + element(tag, { class: name }, items) : '';
}

/**
 * A report as one HTML file, which loads nothing and runs no script. It follows the reader's light or dark
 * preference, and prints.
 *
 * @example const html = renderReport(await runAnalysis(peaks, dataset));
 */
export function renderReport(report: Report, options: ReportOptions = {}): string {
  checkOptions(options, ['command']);
  const { data, figures, findings } = report;
  const doubts = findings.filter((finding) => !isQuestion(finding));
  const wide = spans(figures);
  const code = [options.command, report.code].flatMap((text) =>
    text ? element('pre', { class: 'card' }, textElement('code', {}, text)) : [],
  );
  return page(`${report.title}: ${formatColumns(report)} in ${data.fileName}`, [
    element('header', {}, [
      textElement('p', { class: 'source' }, `${data.fileName} · ${formatColumns(report)}`),
      textElement('h1', {}, report.title),
      textElement('p', {}, data.description),
      textElement('p', {}, report.summary),
    ]),
    section('Is the file read rightly?', 'ul', 'findings', findings.filter(isQuestion).map(drawFinding)),
    element('div', { class: report.source ? 'answers led' : 'answers' }, report.answers.map(drawAnswer)),
    drawVerdict(report),
    section('Doubts and assumptions', 'ul', 'findings', doubts.map(drawFinding)),
    section(
      'Figures',
      'div',
      'figures',
      figures.map((figure, index) => drawFigure(figure, wide[index])),
    ),
    section(
      'Tables',
      'div',
      'tables',
      report.tables.map((table) => drawTable(table)),
    ),
    section('To reproduce this', 'div', 'code', code),
  ]);
}
