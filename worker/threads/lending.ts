import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { QUICK_JOBS } from '../tuning';

/** What lending needs of the pool. */
export interface Lanes {
  countFree(): number;
  /** A free lane, if there is one. */
  take(): number | undefined;
  /** Helps on the lane until the port closes or the lane is told to stop. */
  help(lane: number, port: MessagePort): Promise<void>;
  release(lane: number): void;
  stop(lane: number): void;
}

/**
 * Gives idle threads to the runs that have parts to share, evenly, or else to the parts of other workers' jobs.
 * It takes one back for each job that needs it.
 */
export class Lending {
  /** For each borrowing run, the port on which it takes its helpers' ports, and their lanes. */
  private readonly borrowers = new Map<MessagePort, Set<number>>();
  /** The lanes that work for other workers. */
  private readonly lentOut = new Set<number>();
  private readonly recalled = new Set<number>();
  private timer: NodeJS.Timeout | undefined;
  private jobEndedAt = -Infinity;
  lent = 0;

  constructor(private readonly lanes: Lanes) {}

  /** How many lanes other workers can count on. */
  get spare(): number {
    const isNeededHere = this.borrowers.size > 0 || performance.now() - this.jobEndedAt < QUICK_JOBS.freeMilliseconds;
    return isNeededHere ? 0 : this.lanes.countFree() + this.lentOut.size;
  }

  get canLendOut(): boolean {
    return this.spare > this.lentOut.size;
  }

  /** Gives nothing if no lane can be spared. */
  async lendOut<T>(work: (lane: number) => Promise<T>): Promise<T | undefined> {
    const lane = this.canLendOut ? this.lanes.take() : undefined;
    return lane === undefined ? undefined : this.lend(lane, this.lentOut, () => work(lane));
  }

  /** The run borrows until it closes the port. */
  addBorrower(port: MessagePort): void {
    this.borrowers.set(port, new Set());
    // Only a port that is listened to tells that it has closed.
    port.on('message', () => undefined).on('close', () => this.borrowers.delete(port));
    this.lendFreeLanes();
  }

  jobEnded(): void {
    this.jobEndedAt = performance.now();
  }

  laneFreed(): void {
    if (this.borrowers.size === 0) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.lendFreeLanes(), QUICK_JOBS.freeMilliseconds).unref();
  }

  /** Sees to it that as many lanes are on their way back as jobs wait, as far as any are lent. */
  recallFor(waitingJobs: number): void {
    while (this.recalled.size < waitingJobs) {
      const lanes = this.lentOut.size > 0 ? this.lentOut : this.byHelpers().at(-1)?.[1];
      const [lane] = lanes ?? [];
      if (lane === undefined) return;
      lanes?.delete(lane);
      this.recalled.add(lane);
      this.lanes.stop(lane);
    }
  }

  private lendFreeLanes(): void {
    while (this.borrowers.size > 0) {
      const lane = this.lanes.take();
      if (lane === undefined) return;
      const [borrower, lanes] = this.byHelpers()[0];
      const { port1, port2 } = new MessageChannel();
      borrower.postMessage(port1, [port1]);
      void this.lend(lane, lanes, () => this.lanes.help(lane, port2));
    }
  }

  private async lend<T>(lane: number, lanes: Set<number>, work: () => Promise<T>): Promise<T> {
    lanes.add(lane);
    this.lent++;
    try {
      return await work();
    } finally {
      this.lent--;
      lanes.delete(lane);
      this.recalled.delete(lane);
      this.lanes.release(lane);
    }
  }

  private byHelpers(): [MessagePort, Set<number>][] {
    return [...this.borrowers].sort(([, some], [, others]) => some.size - others.size);
  }
}
