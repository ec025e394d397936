import { MOST_ATTRIBUTES } from '../../network/attributes';
import type { Parser } from '../format';
import { wholeLines } from '../input/fields';
import { countLineBreaks } from '../input/head';
import type { Input } from '../input/input';

/** Some whole statements of one graph. */
export interface Batch {
  /** All before the graph's "{". */
  readonly opening: string;
  readonly statements: string;
  readonly firstLine: number;
  readonly endsGraph: boolean;
}

/**
 * Put in front of what Graphviz should carry and not act on: every attribute's name, since it would measure labels and open images,
 * and any string that starts with %, which it would replace by a name of its own.
 */
export const SHIELD = '\x02';

/** Space, a comment, a string, a word, an edge operator, or any one character. */
const TOKEN = /[ \t\r\n\f\v]+|(?:\/\/|#)[^\r\n]*|\/\*|-[->]|-?[\w.\x80-\xff]+(?:-[\d.])?|[^]/y;
const BATCH_BYTES = 2 ** 16;
/** Graphviz holds a batch in WebAssembly's small memory. */
const MOST_BATCH_EDGES = 1_000_000;
const [FREE_NAMES, FREE_PLACES] = [50, 1_000_000];
const EQUALS = /[ \t]*=/y;

/** Between one pair of braces: enough to bound how many edges the statements stand for, since `{a b} -- {c d}` is four. */
interface Level {
  /** Nodes on the left of the pending edge operator. */
  left: number;
  current: number;
  total: number;
}

/**
 * Cuts DOT into batches for Graphviz, which takes one string, reads only its first graph and knows no limits.
 * The text is handled as Latin-1, so that an index is a count of bytes.
 */
export class Batcher {
  private opening = '';
  private text = '';
  private firstLine = 1;
  private readonly levels: Level[] = [];
  private inBrackets = false;
  private previous = '';
  private edges = 0;
  /** Of the whole graph: the attributes' names, how often nodes and edges are written, and how many values are set. */
  private names = new Set<string>();
  private elements = 0;
  private settings = 0;
  /** A named subgraph can be opened again, so all that follows one stays together. */
  private mayCut = true;

  constructor(
    private readonly input: Input,
    private readonly take: (batch: Batch) => void,
  ) {
    input.line = 1;
  }

  readonly parser: Parser = (bytes, last) => {
    const { input } = this;
    const source = bytes.toString('latin1', 0, wholeLines(bytes, last));
    for (let at = 0; at < source.length;) {
      const end = tokenEnd(source, at);
      if (end < 0 && last) throw input.truncated('inside a string or a comment that starts on this line');
      if (end < 0) return at;
      const token = source.slice(at, end);
      const breaks = token.length > 1 || token <= ' ' ? countLineBreaks(token) : 0;
      if (token.includes('\0')) throw input.zeroBytes();
      if (/^([ \t\r\n\f\v#]|\/[/*])/.test(token)) this.text += breaks > 0 ? '\n'.repeat(breaks) : ' ';
      else this.add(token, isFollowedByEquals(source, end));
      input.line += breaks;
      if (this.text.length > input.limits.lineLength) throw input.tooMuch('lineLength');
      at = end;
    }
    if (last && (this.levels.length > 0 || this.text.trim() !== '' || input.emitted === 0))
      throw input.truncated('before the "}" that closes its graph');
    return source.length;
  };

  private add(token: string, beforeEquals: boolean): void {
    const { levels, previous } = this;
    this.previous = token;
    if (token === '{') return this.openBrace(previous);
    if (token === '}') return this.closeBrace();
    const level = levels.at(-1);
    if (!level && token === ';') return;
    if (token === '[' || token === ']') this.inBrackets = token === '[';
    else if (level && !this.inBrackets && isName(token)) {
      if (/^[^"<].*-/s.test(token)) throw this.input.malformed('a name with a hyphen needs double quotes.');
      const startsStatement = /^[;\]]$/.test(previous) || isName(previous);
      if (startsStatement && levels.length === 1 && this.mayCut && this.text.length > BATCH_BYTES) this.flush(false);
      if (/^subgraph$/i.test(token)) [this.mayCut, this.previous] = [false, previous];
      else if (previous !== ':') this.count(level, 1, previous);
    }
    if ((this.inBrackets || beforeEquals) && isName(token) && previous !== '=' && previous !== '+') {
      this.names.add(token);
      this.settings++;
      this.text += /^["<]/.test(token) ? token[0] + SHIELD + token.slice(1) : `"${SHIELD}${token}"`;
    } else {
      this.text += previous === '+' ? token : token.replace(/^["<](?=%|\cB)/, `$&${SHIELD}`);
    }
  }

  private count(level: Level, nodes: number, previous: string): void {
    if (previous !== ',') [level.left, level.current] = [/^-[->]$/.test(previous) ? level.current : 0, 0];
    level.current += nodes;
    level.total += nodes;
    this.edges += level.left * nodes;
    this.elements += nodes * (1 + level.left);
    this.checkNames();
    if (this.edges > this.input.limits.edges) throw this.input.tooMuch('edges');
    if (this.edges > MOST_BATCH_EDGES) {
      throw this.input.error(
        'limit-exceeded',
        `subgraphs, and what follows them, can have at most ${MOST_BATCH_EDGES} edges in DOT. Use another format.`,
      );
    }
  }

  /** Graphviz gives every node and edge a place for every attribute's name, whether it has a value or not. */
  private checkNames(): void {
    const { names, elements, settings } = this;
    if (names.size <= MOST_ATTRIBUTES && (names.size - FREE_NAMES) * elements <= FREE_PLACES + 10 * settings) return;
    const excess = `${names.size} different names of attributes are too many for a DOT graph of this size`;
    throw this.input.error('limit-exceeded', `${excess}. Use fewer, or another format.`);
  }

  private openBrace(previous: string): void {
    const { levels, input } = this;
    if (levels.length >= input.limits.nesting) throw input.tooMuch('nesting');
    if (levels.length === 0) {
      [this.opening, this.text, this.firstLine, this.mayCut] = [this.text.replaceAll('\n', ' '), '', input.line, true];
    } else {
      // A subgraph's name was counted as a node, which keeps any operator before it pending.
      this.count(levels.at(-1)!, 0, isName(previous) ? ',' : previous);
      this.text += '{';
    }
    levels.push({ left: 0, current: 0, total: 0 });
  }

  private closeBrace(): void {
    const closed = this.levels.pop();
    if (!closed) throw this.input.malformed('a "}" closes nothing.');
    if (this.levels.length === 0) return this.flush(true);
    this.count(this.levels.at(-1)!, closed.total, ',');
    this.text += '}';
  }

  private flush(endsGraph: boolean): void {
    this.checkNames();
    if (endsGraph) [this.names, this.elements, this.settings] = [new Set(), 0, 0];
    const [opening, statements] = [this.opening, this.text].map((text) => Buffer.from(text, 'latin1').toString());
    this.take({ opening, statements, firstLine: this.firstLine, endsGraph });
    [this.text, this.firstLine, this.edges] = ['', this.input.line, 0];
  }
}

function isFollowedByEquals(source: string, at: number): boolean {
  EQUALS.lastIndex = at;
  return EQUALS.test(source);
}

function isName(token: string): boolean {
  return /^(["<]|-?[\w.\x80-\xff])/.test(token);
}

/** -1 if the token does not end in this text. */
function tokenEnd(source: string, start: number): number {
  TOKEN.lastIndex = start;
  const [token] = TOKEN.exec(source)!;
  if (token === '/*') return source.includes('*/', start + 2) ? source.indexOf('*/', start + 2) + 2 : -1;
  if (token !== '"' && token !== '<') return TOKEN.lastIndex;
  for (let at = start + 1, depth = 1; at < source.length; at++) {
    if (token === '<') depth += Number(source[at] === '<') - Number(source[at] === '>');
    else if (source[at] === '\\') at++;
    else if (source[at] === '"') depth = 0;
    if (depth === 0) return at + 1;
  }
  return -1;
}
