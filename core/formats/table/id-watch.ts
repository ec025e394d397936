import { counted, shown, Tally } from '../../base/wording';
import type { TextColumn } from '../../network/network';
import type { Input } from '../input/input';
import { INTEGER, SPREADSHEET_ERROR } from './cells';
import type { Layout } from './layout/index';

/** What R, pandas, databases and people put where there is no value, or under the last row. */
export const NO_VALUE: RegExp = /^(na|n\/a|<na>|nan|null|none|undefined|\\N|[-?]|total:?)$/i;
/** Whole numbers that went through floating point: pandas' 7.0, and a spreadsheet's 1.23E+11, which has lost digits. */
const ROUNDED = /^\d+\.0$/;
const ABBREVIATED = /^\d(\.\d+)?e\+\d\d$/i;

/** Between delimiters, "Pump # A" is one name. But where another row has Pump, it may be that and a comment. */
export class CommentChecker {
  /** By what stands before the mark. */
  private readonly marked = new Map<string, { id: string; line: number }>();

  check(id: string, row: () => string, line: number): void {
    const at = id.includes('#') ? id.search(/\s#\s/) : -1;
    if (at > 0 && !row().includes('"')) this.marked.set(id.slice(0, at).trim(), { id, line });
  }

  settle(ids: TextColumn, input: Input): void {
    for (let v = 0; this.marked.size > 0 && v < ids.length; v++) {
      const found = this.marked.get(ids.get(v));
      if (found) throw input.ambiguous(describeHash(found.id), found.line);
    }
  }
}

export function describeHash(text: string): string {
  return `the # in ${shown(text)} may be part of a name, or start a comment. Quote the name, or remove the comment.`;
}

/** Looks at each new id that is not a plain number, for those that are no vertex's name. */
export class IdChecker {
  readonly hashes: CommentChecker = new CommentChecker();
  private example: string | undefined;
  private readonly strays = new Tally(
    (count, line) =>
      `read ${counted(count, 'id')} unlike the rest as text, first ${shown(this.example ?? '')} on line ${line}: check that it names a vertex`,
  );

  constructor(
    private readonly input: Input,
    private readonly layout: Layout,
  ) {}

  get warnings(): string[] {
    return this.strays.warnings;
  }

  /** `row` is the line as written. An id in quotes is meant as it stands. */
  check(id: string, row: () => string): void {
    const { header, guessed, ends, integerShare } = this.layout;
    if (guessed && ends.some((end) => header?.cells[end] === id)) {
      throw this.input.ambiguous(
        `${shown(id)} is a vertex here, so line ${header?.line} may be a header or an edge. Say which with --header or --no-header.`,
        undefined,
        { option: 'header' },
      );
    }
    this.hashes.check(id, row, this.input.line);
    const amongNumbers = integerShare >= 0.7;
    const blank = NO_VALUE.test(id);
    const error = SPREADSHEET_ERROR.test(id);
    const stray = amongNumbers ? !INTEGER.test(id) : ABBREVIATED.test(id) || (integerShare >= 0.3 && ROUNDED.test(id));
    if (
      !(blank || error || stray) ||
      [`"${id}"`, `"'${id}"`, JSON.stringify(id)].some((quoted) => row().includes(quoted))
    )
      return;
    if (error || (blank && amongNumbers))
      throw this.input.malformed(
        `one end of an edge is missing: it is ${shown(id)}. If that is a name, put it in quotes.`,
      );
    this.example ??= id;
    this.strays.add(this.input.line);
  }
}
