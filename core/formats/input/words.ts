import type { Fields } from './fields';
import type { Input } from './input';

/** In quotes, a Python tuple or dictionary, a comment, or a bare word. The bounds keep a line of unmatched openers linear. */
const WORD =
  /"(?:[^"\\]|\\.|"")*"(?!\S)|"[^"]*"(?!\S)|'[^']{0,999}'(?!\S)|\((?:[^()]|\([^()]*\)){0,999}\)(?!\S)|\{['"](?:.*\}|.*)|(?:#|%|\/\/).*|\S+/gs;
const OPENS_GROUP = new Uint8Array(256);
for (const opener of `"'({`) OPENS_GROUP[opener.charCodeAt(0)] = 1;
/** Longer lines would exhaust the stack of the pattern above. */
const LONGEST_LINE = 2 ** 20;

/** Splits a line at spaces, except inside quotes, and drops its comment. */
export function splitWords(line: string, input: Input): string[] {
  if (line.length > LONGEST_LINE)
    throw input.malformed(`a line with quotes can have at most ${LONGEST_LINE} characters.`);
  const words = (line.match(WORD) ?? []).filter((word) => !/^(#|%|\/\/)/.test(word));
  if (words.some((word) => word.startsWith('"') && !word.includes('"', 1)))
    throw input.malformed('a quote is not closed. The file may be truncated.');
  return words.map(unquote);
}

/** Splits the line again if it has quotes or brackets, which the byte-level split knows nothing of. Drops its comment either way. */
export function regroupWords(fields: Fields, input: Input, always: boolean = false): void {
  let grouped = always;
  for (let i = 0; i < fields.count; i++) {
    if (fields.numbers[i] >= 0) continue;
    if (fields.startsComment(i)) fields.count = i;
    else if (OPENS_GROUP[fields.initial(i)] === 1) grouped ||= !isEmptyDictionary(fields, i);
  }
  if (!grouped) return;
  const line = fields.line();
  fields.load(splitWords(line, input), line);
}

/** NetworkX ends the line of every edge without attributes with "{}". */
export function isEmptyDictionary({ bytes, starts, ends }: Fields, i: number): boolean {
  return ends[i] - starts[i] === 2 && bytes[starts[i]] === 123 && bytes[starts[i] + 1] === 125;
}

/** Inside double quotes, JSON's escapes and CSV's doubled quote are both understood. */
export function unquote(word: string): string {
  if (word.length < 2 || word[0] !== word.at(-1) || (word[0] !== '"' && word[0] !== "'")) return word;
  if (word[0] === "'") return word.slice(1, -1);
  try {
    if (word.includes('\\')) return JSON.parse(word) as string;
  } catch {
    // Its backslashes are no escapes.
  }
  return word.slice(1, -1).replaceAll('""', '"');
}
