/** `'posix'` is bash, zsh and their like. */
export type Shell = 'posix' | 'powershell';

/** What a terminal would obey, or use to reorder the line, instead of showing it. */
const INVISIBLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/u;

function quotePosix(word: string): string {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word)) return word;
  if (!INVISIBLE.test(word)) return `'${word.replaceAll("'", `'\\''`)}'`;
  const bytes = (character: string): string =>
    Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `$'${Array.from(word, (c) => (INVISIBLE.test(c) || "'\\!".includes(c) ? bytes(c) : c)).join('')}'`;
}

function quotePowerShell(word: string): string {
  // A bare word that starts like a number may be rewritten as one: 1e3, 1kb, 007.
  if (/^(--[a-z\d-]+|[A-Za-z_][\w./\\:-]*|(0|[1-9]\d*)(\.\d*[1-9])?)$/.test(word)) return word;
  // PowerShell takes typographic quotes for plain ones.
  if (!INVISIBLE.test(word)) return `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  const escape = (c: string): string =>
    INVISIBLE.test(c) ? `$([char]${c.charCodeAt(0)})` : c.replace(/["`$\u201c-\u201e]/, '`$&');
  return `"${Array.from(word, escape).join('')}"`;
}

/** Words as one line that the shell splits into exactly those words, and of which it runs no part. */
export function joinWords(words: readonly string[], shell: Shell): string {
  return words.map(shell === 'posix' ? quotePosix : quotePowerShell).join(' ');
}
