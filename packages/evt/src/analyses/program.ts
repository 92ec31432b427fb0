import { literal, type Snippet } from '@ra/core/plugin';

/** The TypeScript that reproduces an analysis, written as it goes. */
export class Program {
  private readonly imports: Record<string, string[]> = { '@ra/evt': [] };
  private readonly lines: string[] = [];

  /** The text of a call. `options` are values, `code` are options that are already source text. */
  call(
    name: string,
    args: readonly string[],
    options: object = {},
    code: readonly string[] = [],
    module = '@ra/evt',
  ): string {
    (this.imports[module] ??= []).push(name);
    const all = [literal(options).slice(2, -2), ...code].filter(Boolean);
    return `${name}(${[...args, ...(all.length > 0 ? [`{ ${all.join(', ')} }`] : [])].join(', ')})`;
  }

  define(variable: string, expression: string): string {
    this.lines.push(`const ${variable} = ${expression};`);
    return variable;
  }

  print(label: string, expression: string): void {
    this.lines.push(`console.log(${literal(label)}, ${expression});`);
  }

  snippet(): Snippet {
    return { imports: this.imports, lines: this.lines };
  }
}
