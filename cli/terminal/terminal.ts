// All that the commands print goes through here, so that nothing from a file or a job can steer the terminal.
import { Writable } from 'node:stream';
import { escapeAs, escapeSteering } from '../../core/base/wording';

const STEERING_BUT_LAYOUT = /(?![\n\t]|\r\n)[\p{Cc}\p{Bidi_Control}]/gu;
/** Up to the line's last @, as a mistyped password may hold anything. Our own advice on how to write a URL is let through. */
const LOGIN = /(rediss?:\/\/|\bunix:\/\/)(?![,.]? |\[?USER:PASSWORD@]?HOST|\/PATH\. )[^\n]*@/gi;
const ERASE_LINE = '\r\x1b[K';
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];
/** Lines are gathered, because a write for each takes longer than solving a small graph. */
const GATHER_MILLISECONDS = 10;
const GATHER_CHARACTERS = 2 ** 16;

let statusIsShown = false;
let unwritten = '';
let flushTimer: NodeJS.Timeout | undefined;

export function printable(text: string): string {
  return escapeSteering(text);
}

export function withoutSecrets(text: string): string {
  return text.replace(LOGIN, '$1***@').replace(/([?&](?:sentinel)?password=)[^\s&']*/gi, '$1***');
}

/** Resolves once there is room for more, so that a slow reader holds the work back. */
export async function print(lines: string[]): Promise<void> {
  for (const line of lines) unwritten += `${printable(line)}\n`;
  flushTimer ??= setTimeout(flush, GATHER_MILLISECONDS);
  if (unwritten.length >= GATHER_CHARACTERS || process.stdout.writableNeedDrain) await drained(process.stdout);
}

function flush(): void {
  clearTimeout(flushTimer);
  flushTimer = undefined;
  if (unwritten === '') return;
  clearStatus();
  if (process.stdout.writable) process.stdout.write(unwritten);
  unwritten = '';
}

/** Resolves once all that was printed has left the process, or cannot. */
export async function drained(stream: NodeJS.WriteStream): Promise<void> {
  flush();
  if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve));
  // A failed write is reported a tick later.
  await new Promise(setImmediate);
}

/** The escapes that `print` adds are JSON's own, so the values stay the same. */
export function printJson(...values: unknown[]): Promise<void> {
  return print(values.map((value) => JSON.stringify(value)));
}

/** Standard error. */
export function tell(...lines: string[]): void {
  flush();
  clearStatus();
  process.stderr.write(lines.map((line) => `${printable(withoutSecrets(line))}\n`).join(''));
}

/** Standard output for a whole file: byte for byte into a pipe, and defused for a terminal. */
export function fileOutput(): Writable {
  flush();
  if (!process.stdout.isTTY) return process.stdout;
  return new Writable({
    decodeStrings: false,
    write(chunk: string | Buffer, _encoding, done): void {
      clearStatus();
      process.stdout.write(escapeAs(String(chunk), STEERING_BUT_LAYOUT), done);
    },
  });
}

export function canShowStatus(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
}

/** One line at the bottom, which the next status or any other output replaces. */
export function showStatus(text: string): void {
  statusIsShown = true;
  process.stderr.write(`${ERASE_LINE}${WRAP_OFF}${printable(text)}${WRAP_ON}`);
}

export function clearStatus(): void {
  if (statusIsShown) process.stderr.write(ERASE_LINE);
  statusIsShown = false;
}

/** Leaves the terminal clean, and loses nothing that was printed. */
export function exitAtOnce(status: number): never {
  flush();
  clearStatus();
  return process.exit(status);
}
