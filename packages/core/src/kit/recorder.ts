import type { CodeExpression } from '../forecasting/contract.ts';
import { literal } from '../report/code.ts';
import type { Snippet } from '../report/report.ts';

/**
 * Writes down a study's library calls as it makes them, for the report's code.
 *
 * @example
 * const code = new Recorder('@ra/evt');
 * code.define('fit', code.call('fitGpd', ['series'], { threshold }));
 * code.print('99% VaR', code.call('tailRisk', ['fit', '0.99']));
 */
export class Recorder {
  private readonly imports: Record<string, string[]> = {};
  private readonly lines: string[] = [];
  private readonly module: string;

  /** Calls are to `module`, unless they name another. */
  constructor(module: string) {
    this.module = module;
    this.imports[module] = [];
  }

  /** Imports a name, and returns it. */
  use(name: string, module: string = this.module): string {
    (this.imports[module] ??= []).push(name);
    return name;
  }

  /** The text for something that a plug-in added. Without an expression, it is left for the reader to fill in. */
  refer({ id, expression }: { readonly id: string; readonly expression?: CodeExpression }): string {
    if (!expression) return `fromYourPlugin(${literal(id)})`;
    for (const [module, names] of Object.entries(expression.imports))
      for (const name of names) this.use(name, module);
    return expression.text;
  }

  /** The text of a call. `args` and `code` are source text, and `options` are values. `code` holds more options. */
  call(
    name: string,
    args: readonly string[],
    options: object = {},
    code: readonly string[] = [],
    module: string = this.module,
  ): string {
    const all = [literal(options).slice(2, -2), ...code].filter(Boolean);
    return `${this.use(name, module)}(${[...args, ...(all.length > 0 ? [`{ ${all.join(', ')} }`] : [])].join(', ')})`;
  }

  /** Adds statements as they are. Write values into them with `literal`. */
  write(...lines: readonly string[]): void {
    this.lines.push(...lines);
  }

  /** Adds a constant, and returns its name. */
  define(variable: string, expression: string): string {
    this.write(`const ${variable} = ${expression};`);
    return variable;
  }

  /** Adds a statement that prints a value under its label. */
  print(label: string, expression: string): void {
    this.write(`console.log(${literal(label)}, ${expression});`);
  }

  /** All that was recorded, as a result's `code`. */
  snippet(): Snippet {
    return { imports: this.imports, lines: this.lines };
  }
}
