// XML 1.0 cannot hold control characters or half a surrogate pair, and bidirectional overrides would
// reorder the text around them.
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Text as it is written in HTML or SVG, between tags or in an attribute. */
export function escapeText(text: string): string {
  return text.replace(UNPRINTABLE, '\ufffd').replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A tenth of a pixel is finer than any screen shows. */
export const round = (pixel: number): number => Math.round(pixel * 10) / 10;

/** An element. Attributes are escaped here; `content` is markup, and without it the element closes itself. */
export function element(name: string, attributes: Attributes, content?: string | readonly string[]): string {
  let open = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined) continue;
    open += ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escapeText(value)}"`;
  }
  if (content === undefined) return `${open}/>`;
  return `${open}>${typeof content === 'string' ? content : content.join('')}</${name}>`;
}

/** An element that holds nothing but text. */
export function textElement(name: string, attributes: Attributes, text: string): string {
  return element(name, attributes, escapeText(text));
}
