import { readFileSync } from 'node:fs';
import ts from 'typescript';
import type { Entry } from '../workspace.ts';

export interface EntryReport {
  readonly specifier: string;
  /** Every export, then every other type that they mention, without comments. */
  readonly text: string;
  readonly undocumented: readonly string[];
}

const compilerOptions: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2023,
  customConditions: ['@ra/source'],
  allowImportingTsExtensions: true,
  noLib: true,
  types: [],
};

/** A program in which each source is read as its declarations, so that reports need no build. */
function declarationProgram(sources: readonly string[]): ts.Program {
  const host = ts.createCompilerHost(compilerOptions, true);
  host.getSourceFile = (fileName, version) => {
    const source = readFileSync(fileName, 'utf8');
    const text = /\.d\.[cm]?ts$/.test(fileName)
      ? source
      : ts.transpileDeclaration(source, { fileName, compilerOptions: { stripInternal: true } }).outputText;
    return ts.createSourceFile(fileName, text, version, true);
  };
  return ts.createProgram(sources, compilerOptions, host);
}

function statementsOf(symbol: ts.Symbol): ts.Node[] {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent !== undefined && ts.isSourceFile(node.parent))
    .filter((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
}

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

function print(symbol: ts.Symbol, prefix: string): string {
  return statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .map((text) => prefix + text.replace(/^(export )?(declare )?/, ''))
    .join('\n');
}

/**
 * Describes entries. Unlike a report of each package alone, it follows types into `/internal` entries,
 * where a change would otherwise alter a public signature unseen.
 */
export function reportEntries(entries: readonly Entry[]): EntryReport[] {
  const program = declarationProgram(entries.map(({ source }) => source));
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const exported = entries.map(({ source }) => {
    const file = program.getSourceFile(source);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${source} is not a module.`);
    return checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
  });
  const everyExport = new Set(exported.flat().map(resolve));

  function hiddenTypes(symbols: readonly ts.Symbol[]): ts.Symbol[] {
    const found = new Set<ts.Symbol>();
    function visit(node: ts.Node): void {
      const named = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      const symbol = named && resolve(named);
      if (symbol && !everyExport.has(symbol) && !found.has(symbol) && statementsOf(symbol).length > 0) {
        found.add(symbol);
        statementsOf(symbol).forEach(visit);
      }
      ts.forEachChild(node, visit);
    }
    symbols.map(resolve).flatMap(statementsOf).forEach(visit);
    return [...found];
  }

  return entries.map(({ specifier }, i) => {
    const own = exported[i].map((symbol) => {
      const target = resolve(symbol);
      if (statementsOf(target).length === 0) throw new Error(`${specifier} does not declare ${symbol.name}.`);
      if (target.name === symbol.name) return print(target, 'export ');
      return `${print(target, '')}\nexport { ${target.name} as ${symbol.name} };`;
    });
    const hidden = hiddenTypes(exported[i]).map((symbol) => print(symbol, ''));
    const rest = hidden.length > 0 ? ['// Not exported, but part of the types above.', ...hidden.sort()] : [];
    return {
      specifier,
      text: `${[...own, ...rest].join('\n\n')}\n`,
      undocumented: exported[i]
        .filter((symbol) => resolve(symbol).getDocumentationComment(checker).length === 0)
        .map(({ name }) => name),
    };
  });
}
