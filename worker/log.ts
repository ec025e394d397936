import { constants, openSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, pino, stdTimeFunctions } from 'pino';

/** What may wait for a slow reader. */
const BACKLOG_BYTES = 2 ** 20;
const RETRY_MILLISECONDS = 20;
const CLOSE_MILLISECONDS = 500;
const NEWLINE = Buffer.from('\n');

let standardError: number | undefined;

/** Node makes a pipe non-blocking once it is looked at. A terminal has to be opened anew, or Ctrl-S would stop us. */
function openStandardError(): number {
  const { O_WRONLY, O_NONBLOCK, O_NOCTTY } = constants;
  try {
    return process.stderr.isTTY ? openSync('/dev/fd/2', O_WRONLY | O_NONBLOCK | O_NOCTTY) : 2;
  } catch {
    return 2;
  }
}

/** Writes lines to standard error, and never waits or throws: what cannot be written is dropped and counted. */
export class LogOutlet {
  onDrop: (() => void) | undefined;
  /** Told of the lines that are missing, once there is room again. */
  onRecovery: ((lines: number) => void) | undefined;
  private missingLines = 0;
  private readonly backlog: Buffer[] = [];
  private backlogBytes = 0;
  /** How much of the first line is out. */
  private written = 0;
  private isMidLine = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly fd: number = (standardError ??= openStandardError())) {}

  write(text: string): void {
    if (this.backlogBytes > BACKLOG_BYTES) return this.drop();
    const line = Buffer.from(text);
    this.backlog.push(line);
    this.backlogBytes += line.length;
    if (this.timer === undefined) this.drain();
  }

  /** Gives a slow reader a moment to take the last lines. */
  async close(): Promise<void> {
    const deadline = performance.now() + CLOSE_MILLISECONDS;
    while (this.backlog.length > 0 && performance.now() < deadline) await sleep(RETRY_MILLISECONDS);
    clearTimeout(this.timer);
  }

  private drain(): void {
    this.timer = undefined;
    let isWell = true;
    while (this.backlog.length > 0) {
      try {
        this.writeFirstLine();
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'EAGAIN') {
          this.timer = setTimeout(() => this.drain(), RETRY_MILLISECONDS).unref();
          return;
        }
        this.drop();
        this.isMidLine ||= this.written > 0;
        isWell = false;
      }
      this.backlogBytes -= this.backlog.shift()?.length ?? 0;
      this.written = 0;
    }
    const missing = this.missingLines;
    if (!isWell || missing === 0) return;
    this.missingLines = 0;
    this.onRecovery?.(missing);
  }

  private drop(): void {
    this.missingLines++;
    this.onDrop?.();
  }

  private writeFirstLine(): void {
    // A line that a full disk cut short must not spoil the next.
    if (this.isMidLine) writeSync(this.fd, NEWLINE);
    this.isMidLine = false;
    const [line] = this.backlog;
    while (this.written < line.length) this.written += writeSync(this.fd, line, this.written);
  }
}

export function createLog(level: string, outlet: LogOutlet): Logger {
  const formatters = { level: (name: string) => ({ level: name }) };
  const log = pino({ level, timestamp: stdTimeFunctions.isoTime, formatters }, outlet);
  outlet.onRecovery = (lines) => log.warn({ lines }, 'log lines were dropped: the log could not be written');
  return log;
}
