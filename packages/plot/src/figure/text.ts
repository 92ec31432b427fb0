export const FONT_SIZE = 11;
export const LINE_HEIGHT = 14;

/** The width of one character in ems, on the wide side: DejaVu Sans and Verdana are the widest likely fonts. */
function characterWidth(character: string): number {
  if (character > '\u1100') return 1.1;
  if (" .,:;'|ijlI".includes(character)) return 0.33;
  if ('()[]/-!ftr'.includes(character)) return 0.42;
  if ('mwMW%@'.includes(character)) return 0.99;
  if ('<>=+#&~^'.includes(character)) return 0.84;
  return (character >= 'A' && character <= 'Z') || character > '\u007f' ? 0.76 : 0.64;
}

/** How many pixels `text` takes at most. There is no DOM to ask. */
export function textWidth(text: string, size: number = FONT_SIZE): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return width * size;
}

/** `text`, cut short with an ellipsis if it is wider than `width`. */
export function truncate(text: string, width: number, size: number = FONT_SIZE): string {
  if (textWidth(text, size) <= width) return text;
  let kept = '';
  let used = textWidth('…', size);
  for (const character of text) {
    used += characterWidth(character) * size;
    if (used > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

/** `text` on one line, or on two if it must be. */
export function wrap(text: string, width: number, size: number = FONT_SIZE): string[] {
  if (textWidth(text, size) <= width) return text ? [text] : [];
  const words = text.split(' ');
  let count = 1;
  while (count < words.length && textWidth(words.slice(0, count + 1).join(' '), size) <= width) count++;
  return [words.slice(0, count).join(' '), words.slice(count).join(' ')]
    .filter(Boolean)
    .map((line) => truncate(line, width, size));
}
