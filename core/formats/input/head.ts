export const LINE_BREAK: RegExp = /\r\n|\n|\r/;

export function countLineBreaks(text: string): number {
  return text.match(/\r\n|\n|\r/g)?.length ?? 0;
}

export interface HeadLine {
  readonly text: string;
  /** From 1. */
  readonly number: number;
}

/** The start of a file, from which its format and layout are told. */
export class Head {
  /** The whole lines that are not blank. */
  readonly lines: HeadLine[];
  /** Those of them that are no comments, trimmed. */
  readonly content: HeadLine[];

  /** `complete`: this is the whole file. `extension` is in lower case, without the dot and without ".gz". */
  constructor(
    readonly text: string,
    readonly complete: boolean,
    readonly extension: string,
  ) {
    const all = text.split(LINE_BREAK);
    if (!complete && all.length > 1) all.pop();
    this.lines = all.map((line, i) => ({ text: line, number: i + 1 })).filter((line) => /\S/.test(line.text));
    this.content = this.lines
      .map((line) => ({ ...line, text: line.text.trim() }))
      .filter((line) => !isComment(line.text));
  }

  /** The text above this line. */
  textBefore(line: number): string {
    const breaks = new RegExp(LINE_BREAK, 'g');
    for (let passed = 1; passed < line; passed++) breaks.test(this.text);
    return this.text.slice(0, breaks.lastIndex);
  }

  /** The first line of content, or nothing. */
  get first(): string {
    return this.content[0]?.text ?? '';
  }
}

export function isComment(line: string): boolean {
  return /^\s*(#|%|\/\/)/.test(line);
}
