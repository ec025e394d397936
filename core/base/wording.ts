/** "1 loop", "2 loops". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** Counts the lines on which something was set aside, for one warning. */
export class Tally {
  private count = 0;
  private firstLine = 0;

  constructor(private readonly describe: (count: number, firstLine: number) => string) {}

  add(line: number): void {
    if (this.count++ === 0) this.firstLine = line;
  }

  get warnings(): string[] {
    return this.count === 0 ? [] : [this.describe(this.count, this.firstLine)];
  }
}

/** Writes every character that the pattern matches as a JSON escape. */
export function escapeAs(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) =>
    found.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
}

/** What could steer a terminal, or break or turn a line. */
export function escapeSteering(text: string): string {
  return escapeAs(text, /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu);
}

/** A piece of a user's file as part of a message: short, and with nothing that a terminal would act on. */
export function plain(text: string): string {
  return escapeAs(text.length > 60 ? `${text.slice(0, 57)}...` : text, /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu);
}

export function shown(text: string): string {
  return `"${plain(text)}"`;
}
