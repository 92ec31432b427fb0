import type { Output } from './terminal.ts';

// eslint-disable-next-line no-control-regex -- finding them is the point
const CONTROL = /[\u0000-\u001f\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

const escapeCode = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text on one line, with nothing left in it that a terminal would obey. All that is printed goes through this. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, ' ').replace(CONTROL, escapeCode);
}

/** JSON or CSV, whose line breaks stay. In JSON the escapes read back as the characters they stand for. */
export function printableLines(text: string): string {
  return text.replace(CONTROL, (character) => (character === '\n' ? character : escapeCode(character)));
}

const STYLES = {
  bold: [1, 22],
  dim: [2, 22],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
} as const;

export type Style = keyof typeof STYLES;

/** Formats text for one output. Both methods make it printable. */
export interface Pen {
  /** The terminal's width, or the usual one. */
  readonly columns: number;
  paint(text: string, style?: Style): string;
  /** On a terminal, wrapped to its width. `lead` starts the first line, and the others are indented as far. */
  paragraph(text: string, options?: { lead?: string; leadStyle?: Style; style?: Style }): string;
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function penFor({ colour, columns }: Output): Pen {
  const paint: Pen['paint'] = (text, style) =>
    colour && style && text
      ? `\u001b[${STYLES[style][0]}m${printable(text)}\u001b[${STYLES[style][1]}m`
      : printable(text);
  return {
    columns: columns ?? 100,
    paint,
    paragraph(text, { lead = '', leadStyle, style } = {}) {
      const width = columns ? Math.max(20, Math.min(columns, 110) - lead.length - 1) : Infinity;
      const lines = wrap(printable(text), width).map((line) => paint(line, style));
      return paint(lead, leadStyle) + lines.join(`\n${' '.repeat(lead.length)}`);
    },
  };
}

/** "1 warning", "2 warnings". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
