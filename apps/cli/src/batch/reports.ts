import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatAnswer } from '@ra/core/internal/kit';
import { formatEstimate, withUnit, type Analysis, type Answer, type Cell } from '@ra/core/plugin';
import { onFile, type Writer } from '@ra/node/internal';
import { GRADE_NAMES, renderIndex } from '@ra/plot/internal';
import { holdsResults, indexIn } from './destination.ts';
import type { Journal } from './journal.ts';
import { numberOf, parseRow, warningsOf } from './output.ts';
import type { Row } from './task.ts';

/** The index shows each series' first few answers. The rest are in its report. */
const ANSWERS_SHOWN = 3;

const nameOf = ({ file, group, column }: Row): string =>
  [basename(file), group, column].filter(Boolean).join(' · ');

/** The file of a series' report. The row's number keeps it unique, whatever the series is called. */
function reportName(row: Row, index: number): string {
  const words = nameOf(row)
    .replace(/[^A-Za-z\d]+/g, '-')
    .slice(0, 60);
  return `${String(index + 1).padStart(5, '0')}-${words}`.replace(/-?$/, '.html');
}

function brief(answer: Answer): string {
  const [estimate, lower, upper] = [answer.estimate, answer.lower, answer.upper].map(numberOf);
  const text = formatEstimate({ estimate, lower, upper });
  return (
    withUnit(formatAnswer({ ...answer, estimate, lower, upper }) ?? '', answer.unit) +
    (Number.isNaN(lower) ? '' : ` (${text.lower} to ${text.upper})`)
  );
}

function indexPage(folder: string, analysis: Analysis, journal: Journal): string {
  const shown = new Map<string, string>();
  const rows: Record<string, Cell>[] = [];
  const links: (string | undefined)[] = [];
  for (const entry of journal.entries()) {
    const row = parseRow(entry);
    const cells: Record<string, Cell> = {
      name: nameOf(row),
      grade: row.grade ? GRADE_NAMES[row.grade] : '',
      problems: row.error?.message ?? warningsOf(row).replaceAll(' ', ', '),
    };
    for (const answer of row.answers.filter(({ estimate }) => estimate !== undefined)) {
      const id = `answer:${answer.id}`;
      if (shown.size < ANSWERS_SHOWN && !shown.has(id)) shown.set(id, answer.label);
      if (shown.has(id)) cells[id] = brief(answer);
    }
    const name = reportName(row, rows.length);
    links.push(row.count !== undefined && existsSync(join(folder, name)) ? name : undefined);
    rows.push(cells);
  }
  const columns = [
    ['name', 'Series'],
    ...shown,
    ['problems', 'Warnings and errors'],
    ['grade', 'Verdict'],
  ].map(([id, label]) => ({
    id,
    label,
  }));
  const title = `${journal.rows} series${journal.failures > 0 ? `, of which ${journal.failures} failed` : ''}`;
  return renderIndex(analysis.title, { id: 'series', title, columns, rows }, links);
}

/** A batch's reports. They wait among the drafts until it is done, so a batch that fails spoils no earlier site. */
export class Site {
  readonly index: string;
  readonly #folder: string;
  readonly #drafts: string;
  readonly #writer: Writer;

  constructor(folder: string, drafts: string, writer: Writer) {
    this.index = indexIn(folder);
    this.#folder = folder;
    this.#drafts = drafts;
    this.#writer = writer;
  }

  add(row: Row, index: number, html: string): void {
    const name = reportName(row, index);
    this.#writer.check(join(this.#folder, name));
    onFile('write', this.#drafts, () => {
      mkdirSync(this.#drafts, { recursive: true });
      writeFileSync(join(this.#drafts, name), html);
    });
  }

  /** Whether an earlier batch left a site, or some of these reports. */
  hasEarlier(): boolean {
    return [this.index, ...this.#names().map((name) => join(this.#folder, name))].some(holdsResults);
  }

  /** Writes the reports, and then the index that links to them. */
  publish(analysis: Analysis, journal: Journal): void {
    for (const name of this.#names()) {
      const draft = join(this.#drafts, name);
      this.#writer.write(join(this.#folder, name), [onFile('read', draft, () => readFileSync(draft))]);
    }
    this.#writer.write(this.index, [indexPage(this.#folder, analysis, journal)]);
  }

  discardDrafts(): void {
    rmSync(this.#drafts, { recursive: true, force: true });
  }

  #names(): string[] {
    return existsSync(this.#drafts) ? readdirSync(this.#drafts) : [];
  }
}
