import { counted, plain } from '../../base/wording';
import { typeOfBare } from '../../network/attributes';
import type { Parser } from '../format';
import { isNumeric, type Value } from '../values';
import { countLineBreaks, type Head } from './head';
import type { Input } from './input';

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Names come in lower case and without their namespace prefix. `path` holds those of the enclosing elements. */
export interface XmlReader {
  open(name: string, attributes: XmlAttributes, path: readonly string[]): void;
  /** `text` is what stood before the element's first child, or all of it if it has none. */
  close(name: string, text: string, path: readonly string[]): void;
  finish(): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase();
}

/** The name of an XML file's outermost element, or undefined if the file is no XML. */
export function rootElement({ text }: Head): string | undefined {
  const prolog = /\s*(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>|<([\w:.-]+)(?=[\s/>]|$))/isy;
  for (let found = prolog.exec(text); found; found = prolog.exec(text)) if (found[1]) return localName(found[1]);
  return undefined;
}

/** saxes knows XML's five entities and reads no DTD, so nothing is ever fetched or expanded. */
export async function xmlParser(input: Input, reader: XmlReader): Promise<Parser> {
  const saxes = new (await import('saxes')).SaxesParser();
  const path: string[] = [];
  const texts: string[] = [];
  let beforeChildren = false;
  let [started, ending] = [false, false];
  let [skippedLines, lastTagAt] = [0, 0];
  const passTag = (): void => {
    input.line = saxes.line + skippedLines;
    if (saxes.position - lastTagAt > input.limits.lineLength) throw input.tooMuch('lineLength');
    lastTagAt = saxes.position;
  };
  saxes.on('opentag', ({ name, attributes }) => {
    passTag();
    if (path.length >= input.limits.nesting) throw input.tooMuch('nesting');
    reader.open(localName(name), attributes, path);
    path.push(localName(name));
    texts.push('');
    beforeChildren = true;
  });
  saxes.on('closetag', () => {
    passTag();
    reader.close(path.pop()!, texts.pop()!, path);
    beforeChildren = false;
  });
  for (const event of ['text', 'cdata'] as const)
    saxes.on(event, (more: string) => void (beforeChildren && (texts[texts.length - 1] += more)));
  saxes.on('error', ({ message }) => {
    input.line = saxes.line + skippedLines;
    const fault = message.replace(/^\d+:\d+: |\.$/g, '');
    if (ending)
      throw input.truncated(
        `${path.length > 0 ? `inside <${plain(path.at(-1)!)}>` : 'before its XML is complete'}, or has a bare & or an open quote`,
      );
    const advice = /entity/.test(fault) ? ' Declared entities are not expanded, and a plain & is written &amp;.' : '';
    throw input.malformed(`this is not well-formed XML: ${plain(fault)}.${advice}`);
  });

  let written = 0;
  return (bytes, last) => {
    let chunk = bytes.toString();
    if (!started) {
      // XML allows nothing before its declaration, but editors leave blank lines there.
      const rest = chunk.trimStart();
      skippedLines += countLineBreaks(chunk.slice(0, chunk.length - rest.length));
      [chunk, started] = [rest, rest !== ''];
    }
    saxes.write(chunk);
    if ((written += chunk.length) - lastTagAt > input.limits.lineLength) throw input.tooMuch('lineLength');
    if (last) {
      ending = true;
      saxes.close();
      reader.finish();
    }
    return bytes.length;
  };
}

export function required(input: Input, element: string, attributes: XmlAttributes, name: string): string {
  const value = attributes[name];
  if (value === undefined) throw input.malformed(`this <${element}> has no ${name}.`);
  return value;
}

/** A value of a type as GraphML and GEXF name them. An empty number is no value. */
export function declaredValue(text: string, declared: string = 'string'): Value | undefined {
  if (!/^(int|integer|long|short|byte|float|double|boolean|bool)$/i.test(declared)) return { text, type: 'string' };
  const bare = text.trim();
  if (bare === '' || /^nan$/i.test(bare)) return undefined;
  if (/^bool/i.test(declared) && /^(true|false|0|1)$/i.test(bare))
    return { text: String(/^(true|1)$/i.test(bare)), type: 'boolean' };
  const type = typeOfBare(bare);
  return { text: bare, type: isNumeric(type) && /^(float|double)$/i.test(declared) ? 'number' : type };
}

/** A warning, if an element's own count of its nodes or edges is wrong. */
export function checkCount(claimed: string | undefined, found: number, noun: string, line: number): string[] {
  return claimed === undefined || Number(claimed) === found
    ? []
    : [`line ${line} promises ${plain(claimed)} ${noun}s, but the file lists ${counted(found, noun)}`];
}
