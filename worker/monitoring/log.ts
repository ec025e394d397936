import { constants, openSync, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Logger, pino, stdTimeFunctions } from 'pino';

/** What may wait for a slow reader. */
const BACKLOG_BYTES = 2 ** 20;
/** A pipe takes this much in one piece, so that the lines of processes that share it do not mix. */
const WRITE_BYTES = 4096;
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
  onDrop: ((lines: number) => void) | undefined;
  /** Told of the lines that are missing, once there is room again. */
  onRecovery: ((lines: number) => void) | undefined;
  private missingLines = 0;
  /** The lines of this turn of the event loop. They go in one write, as a write for each would slow down tiny jobs. */
  private gathered = { text: '', lines: 0, bytes: 0 };
  private readonly backlog: { bytes: Buffer; lines: number }[] = [];
  private backlogBytes = 0;
  /** How much of the backlog's first piece is out. */
  private written = 0;
  private isMidLine = false;
  private timer: NodeJS.Timeout | undefined;

  private readonly flush = (): void => {
    const { text, lines, bytes } = this.gathered;
    if (lines === 0) return;
    process.off('exit', this.flush);
    this.gathered = { text: '', lines: 0, bytes: 0 };
    this.backlog.push({ bytes: Buffer.from(text), lines });
    this.backlogBytes += bytes;
    if (this.timer === undefined) this.drain();
  };

  constructor(private readonly fd: number = (standardError ??= openStandardError())) {}

  write(line: string): void {
    const bytes = Buffer.byteLength(line);
    if (this.gathered.bytes + bytes > WRITE_BYTES) this.flush();
    if (this.backlogBytes > BACKLOG_BYTES) return this.drop(1);
    const { gathered } = this;
    if (gathered.lines++ === 0) {
      setImmediate(this.flush);
      process.on('exit', this.flush);
    }
    gathered.text += line;
    gathered.bytes += bytes;
  }

  /** Gives a slow reader a moment to take the last lines. */
  async close(): Promise<void> {
    this.flush();
    const deadline = performance.now() + CLOSE_MILLISECONDS;
    while (this.backlog.length > 0 && performance.now() < deadline) await sleep(RETRY_MILLISECONDS);
    clearTimeout(this.timer);
  }

  private drain(): void {
    this.timer = undefined;
    let isWell = true;
    while (this.backlog.length > 0) {
      try {
        this.writeFirstPiece();
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'EAGAIN') {
          this.timer = setTimeout(() => this.drain(), RETRY_MILLISECONDS).unref();
          return;
        }
        this.drop(this.backlog[0].lines);
        this.isMidLine ||= this.written > 0;
        isWell = false;
      }
      this.backlogBytes -= this.backlog.shift()?.bytes.length ?? 0;
      this.written = 0;
    }
    const missing = this.missingLines;
    if (!isWell || missing === 0) return;
    this.missingLines = 0;
    this.onRecovery?.(missing);
  }

  private drop(lines: number): void {
    this.missingLines += lines;
    this.onDrop?.(lines);
  }

  private writeFirstPiece(): void {
    // A line that a full disk cut short must not spoil the next.
    if (this.isMidLine) writeSync(this.fd, NEWLINE);
    this.isMidLine = false;
    const [{ bytes }] = this.backlog;
    while (this.written < bytes.length) this.written += writeSync(this.fd, bytes, this.written);
  }
}

export function createLog(level: string, outlet: LogOutlet): Logger {
  const formatters = { level: (name: string) => ({ level: name }) };
  const log = pino({ level, timestamp: stdTimeFunctions.isoTime, formatters }, outlet);
  outlet.onRecovery = (lines) => log.warn({ lines }, 'log lines were dropped: the log could not be written');
  return log;
}
