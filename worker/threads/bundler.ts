import { setImmediate } from 'node:timers/promises';
import { QUICK_JOBS } from '../tuning';
import type { BundleReply, Report, SolveTask } from './thread-protocol';

/** Waits for a thread, and only then calls `take`, so that all that has gathered meanwhile goes along. */
export type SendBundle = (take: () => SolveTask[]) => Promise<BundleReply>;

interface Entry {
  task: SolveTask;
  resolve(report: Report | undefined): void;
}

/** Gathers quick tasks into one message, because waking a thread takes longer than solving a tiny graph. */
export class Bundler {
  private readonly waiting: Entry[] = [];
  private senders = 0;

  constructor(
    private readonly threads: number,
    private readonly send: SendBundle,
  ) {}

  /** Undefined if the task has to run by itself: it was not quick after all, or its bundle crashed a thread. */
  attempt(task: SolveTask): Promise<Report | undefined> {
    return new Promise((resolve) => {
      this.waiting.push({ task, resolve });
      if (this.senders < Math.min(this.threads, this.waiting.length)) void this.keepSending();
    });
  }

  private async keepSending(): Promise<void> {
    this.senders++;
    await setImmediate();
    while (this.waiting.length > 0) await this.sendOne();
    this.senders--;
  }

  private async sendOne(): Promise<void> {
    let bundle: Entry[] | undefined;
    const take = (): Entry[] =>
      (bundle ??= this.waiting.splice(
        0,
        Math.min(Math.ceil(this.waiting.length / this.threads), QUICK_JOBS.mostInBundle),
      ));
    const reports = await this.send(() => take().map(({ task }) => task)).catch(() => take().map(() => undefined));
    reports.forEach((report, i) => take()[i].resolve(report));
    this.waiting.unshift(...take().slice(reports.length));
  }
}
