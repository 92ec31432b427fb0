import type { TableFinding } from '../table.ts';
import { counted } from '../wording.ts';

/** Gathers findings, keeping only the first few of each problem in each column and a count of the rest. */
export class Collector {
  private readonly problems = new Map<string, { findings: TableFinding[]; count: number }>();
  private readonly most: number;

  constructor(most: number) {
    this.most = most;
  }

  /** `make` runs only for those that are kept, so a million faults cost little. Each `variant` is capped apart. */
  add(
    code: string,
    column: string | undefined,
    make: () => Omit<TableFinding, 'code' | 'column'>,
    variant: string = '',
  ): void {
    const key = `${code} ${variant} ${column}`;
    const problem = this.problems.get(key) ?? { findings: [], count: 0 };
    if (problem.count === 0) this.problems.set(key, problem);
    if (problem.count++ <= this.most)
      problem.findings.push({ code, ...make(), ...(column !== undefined && { column }) });
  }

  /** Adds a finding for each of `items`, at the cost of only those that are kept. */
  addEach<T>(
    code: string,
    column: string | undefined,
    items: readonly T[],
    make: (item: T) => Omit<TableFinding, 'code' | 'column'>,
  ): void {
    const first = items.slice(0, this.most + 1);
    for (const item of first) this.add(code, column, () => make(item));
    const problem = this.problems.get(`${code}  ${column}`);
    if (problem) problem.count += items.length - first.length;
  }

  finish(): TableFinding[] {
    return [...this.problems.values()].flatMap(({ findings, count }) => {
      if (count <= this.most + 1) return findings;
      const next = findings[this.most];
      const rest = `${next.message} There ${count - this.most > 2 ? 'are' : 'is'} ${counted(count - this.most - 1, 'more', 'more')} like it.`;
      return [...findings.slice(0, this.most), { ...next, message: rest }];
    });
  }
}
