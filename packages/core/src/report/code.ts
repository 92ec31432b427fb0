import type { Snippet } from './report.ts';

const ESCAPED = /[\u007f-\u009f\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** A value as TypeScript source. Text is quoted and escaped, and undefined properties are left out. */
export function literal(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value).replace(
      ESCAPED,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return `[${Array.from(value as ArrayLike<unknown>, literal).join(', ')}]`;
  }
  const properties = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${propertyName(key)}: ${literal(item)}`);
  return properties.length > 0 ? `{ ${properties.join(', ')} }` : '{}';
}

/** A key as it is written in an object literal. */
function propertyName(key: string): string {
  if (key === '__proto__') return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : literal(key);
}

/** One program from several snippets, with their imports merged at its top. */
export function joinSnippets(snippets: readonly Snippet[]): string {
  const modules = new Map<string, Set<string>>();
  for (const [module, names] of snippets.flatMap((snippet) => Object.entries(snippet.imports))) {
    if (names.length > 0) modules.set(module, new Set([...(modules.get(module) ?? []), ...names]));
  }
  const imports = [...modules].map(
    ([module, names]) => `import { ${[...names].sort().join(', ')} } from ${literal(module)};`,
  );
  const parts = [imports, ...snippets.map((snippet) => snippet.lines)].filter((lines) => lines.length > 0);
  return `${parts.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
