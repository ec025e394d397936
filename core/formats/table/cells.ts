export const NUMBER: RegExp = /^[-+]?(\d+([.,]\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const GROUPED = /^-\d{1,3}([.,]\d{3})+([.,]\d+)?$/;
export const INTEGER: RegExp = /^[-+]?\d+$/;
export const SPREADSHEET_ERROR: RegExp = /^#(N\/A( \(.*\))?|(REF|VALUE|DIV\/0|NUM|NULL)!|NAME\?)$/;

/** An apostrophe keeps a spreadsheet from running a cell as a formula. Text that already has one before a formula gets another, so that reading can undo it. */
export function guarded(text: string): string {
  const mayRun = /^'*(\s*[=+\-@]|[\t\r]|$)/.test(text) && !NUMBER.test(text) && !GROUPED.test(text);
  return mayRun ? `'${text}` : text;
}

/** Undoes `guarded`, and the ="007" with which some programs protect leading zeros. */
export function unguarded(cell: string): string {
  return /^'+(\s*[=+\-@]|[\t\r]|$)/.test(cell) ? cell.slice(1) : (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell);
}

/** Whether `unguarded` could change a cell that starts with this byte. */
export function mayBeGuarded(initial: number): boolean {
  return initial === 39 || initial === 61;
}

/** A line that is only drawn: the rule under a header, or a Markdown fence. */
export function isRule(line: string): boolean {
  return /^```\w*\s*$/.test(line) || (/^[\s|+:,;=_*-]+$/.test(line) && /---|===|___|\*\*\*/.test(line));
}
