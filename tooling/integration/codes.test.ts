import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const CODE = /^[a-z]+(-[a-z]+)*$/;

const tracked = (...patterns: string[]): string[] =>
  execFileSync('git', ['ls-files', ...patterns], { encoding: 'utf8' })
    .trim()
    .split('\n');

function descendants(node: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(node);
  node.forEachChild((child) => void descendants(child, found));
  return found;
}

/** The strings that an expression can be, where they are written out in it. */
function strings(node: ts.Node | undefined): string[] {
  if (node && ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(strings);
  if (node && ts.isBinaryExpression(node)) return [node.left, node.right].flatMap(strings);
  return node && ts.isStringLiteralLike(node) ? [node.text] : [];
}

const nameOf = (node: ts.Node): string | undefined =>
  ts.getNameOfDeclaration(node as ts.Declaration)?.getText();

/** Every string that is given to a property, a variable or a first parameter named `code`. */
function codesIn(sources: readonly ts.SourceFile[]): string[] {
  const nodes = sources.flatMap((source) => descendants(source));
  const takesCode = new Set(['RaError']);
  for (const node of nodes) {
    if (ts.isParameter(node) && nameOf(node) === 'code' && node.parent.parameters[0] === node)
      takesCode.add(nameOf(node.parent) ?? nameOf(node.parent.parent) ?? '');
  }
  return nodes
    .flatMap((node) => {
      if (ts.isPropertyAssignment(node) || ts.isVariableDeclaration(node))
        return nameOf(node) === 'code' ? strings(node.initializer) : [];
      if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return [];
      const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
      return takesCode.has(callee.getText()) ? strings(node.arguments?.[0]) : [];
    })
    .filter((text) => CODE.test(text));
}

/** A package at a time, since another may have an unrelated function of the same name. */
function codesOf(folder: string): string[] {
  const paths = tracked(`${folder}/src`).filter(
    (path) => /\.tsx?$/.test(path) && !/\.test\.|\/testing\//.test(path),
  );
  return codesIn(
    paths.map((path) => ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true)),
  );
}

it('docs/findings.md lists every code of a finding or an error, and no other', () => {
  const used = new Set(
    tracked('packages/*/package.json', 'apps/*/package.json').map(dirname).flatMap(codesOf),
  );
  // Not a code, but source text for the `code` of a report.
  used.delete('series');
  const firstCells = readFileSync('docs/findings.md', 'utf8').match(/^\|[^|]*/gm) ?? [];
  const listed = new Set(firstCells.join().match(/(?<=`)[a-z-]+(?=`)/g));

  expect({
    notOnThePage: [...used].filter((code) => !listed.has(code)),
    notInTheSource: [...listed].filter((code) => !used.has(code)),
  }).toEqual({ notOnThePage: [], notInTheSource: [] });
});
