import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');

/**
 * What a package may import besides itself and core.
 * @type {Record<string, string[]>}
 */
const ALSO_ALLOWED = { copula: ['multivariate'], portfolio: ['multivariate'] };

/**
 * The two leading folders of a path, such as `packages` and `evt`.
 * @param {string} path
 */
const homeOf = (path) => relative(ROOT, path).split(sep).slice(0, 2);

/**
 * Why `file` may not import `specifier`, or nothing if it may.
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
function forbiddenImport(file, specifier) {
  const [area, name] = homeOf(file);
  if (area !== 'packages' && area !== 'apps') return undefined;
  if (specifier.startsWith('.')) {
    const [targetArea, targetName] = homeOf(resolve(dirname(file), specifier));
    const isTestOrBuild = /\.test\.tsx?$|[\\/]testing[\\/]|[\\/](build|tsdown\.config)\.js$/.test(file);
    if ((targetArea === area && targetName === name) || (isTestOrBuild && targetArea === 'tooling'))
      return undefined;
    return `"${specifier}" reaches outside ${area}/${name}. Import a package by its name.`;
  }
  const imported = /^@ra\/([^/]+)/.exec(specifier)?.[1];
  if (area === 'apps' || imported === undefined) return undefined;
  if (['core', name, ...(ALSO_ALLOWED[name] ?? [])].includes(imported)) return undefined;
  return `@ra/${name} may not import @ra/${imported}. Packages combine through the contract in @ra/core/plugin.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const dependencyRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @param {import('eslint').Rule.Node} node */
    function check(node) {
      const source = 'source' in node ? node.source : undefined;
      if (source?.type !== 'Literal' || typeof source.value !== 'string') return;
      const message = forbiddenImport(context.filename, source.value);
      if (message) context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
