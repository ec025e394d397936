/** HTML or SVG source. Only `markup` and `trusted` make it, so a user's text cannot become it by accident. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` write nothing, which suits `condition && markup`…``. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
// What XML forbids, and the marks that would turn the text after a name around.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
}

function write(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  if (typeof content === 'object') return content.map(write).join('');
  return printable(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A template whose values are escaped, unless they are Markup themselves. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + write(values[i])).join(''));
}

/** For our own style sheet and scripts. */
export function trusted(source: string): Markup {
  return new Markup(source);
}

/** JSON that cannot close the script element that holds it. */
export function scriptData(value: unknown): Markup {
  return new Markup(JSON.stringify(value).replaceAll('<', '\\u003c'));
}
