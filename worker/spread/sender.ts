import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import {
  byUrgency,
  type Call,
  claimPart,
  deliver,
  isNeedless,
  isOver,
  SENT,
  UNCLAIMED,
} from '../../core/solver/threads/protocol';
import type { Payload } from '../../core/strategy/executor';
import { packPart, unpackPart } from '../../queue/parts/codec';
import { readPayload, SentParts } from '../../queue/parts/store';
import type { Services } from '../context';
import type { SentOutcome } from '../monitoring/metrics';
import { SPREAD } from '../tuning';

interface Sending {
  call: Call;
  part: number;
  /** `contested`: a thread here has taken it over. `returned`: its output is being fetched. */
  state: 'out' | 'contested' | 'returned';
}

/**
 * Helps a solve by sending its parts to other workers. Nothing here can hold the solve up, and nothing needs a time-out:
 * the solve's threads take over any part that has not returned when they have no other.
 */
export class PartSender {
  private readonly store: SentParts;
  /** Tells this attempt's parts from an earlier one's. */
  private readonly mark = randomBytes(4).toString('hex');
  /** The open epochs, each with the first part that has not been considered. None is sent twice. */
  private readonly epochs = new Map<Call, number>();
  private readonly out = new Map<string, Sending>();
  private readonly timer = setInterval(() => this.look(), SPREAD.senderMilliseconds);
  private mostOut = 0;
  private isClosed = false;

  constructor(
    private readonly services: Services,
    jobId: string,
    token: string,
    private readonly port: MessagePort,
  ) {
    this.store = new SentParts(services.link, jobId, token);
    port.on('message', (call: Call) => {
      this.epochs.set(call, 0);
      this.look();
    });
    void this.keepSurveying();
    void this.keepReceiving();
  }

  close(): void {
    this.isClosed = true;
    clearInterval(this.timer);
    this.port.close();
    this.store.close();
    for (let left = this.out.size; left > 0; left--) this.services.metrics.countSentPart('withdrawn');
    this.out.clear();
  }

  private async keepSurveying(): Promise<void> {
    for (; !this.isClosed; await sleep(SPREAD.surveyMilliseconds, undefined, { ref: false })) {
      const { jobs, workers } = await this.store.survey().catch(() => ({ jobs: 1, workers: [] }));
      const others = workers.filter(({ id }) => id !== this.services.workerId);
      const spare = others.reduce((sum, { spareThreads }) => sum + spareThreads, 0);
      this.mostOut = Math.ceil((SPREAD.partsPerThread * spare) / jobs);
    }
  }

  private async keepReceiving(): Promise<void> {
    while (!this.isClosed) {
      const returned = await this.store
        .nextReturned()
        .catch(() => sleep(SPREAD.surveyMilliseconds, undefined, { ref: false }));
      if (returned !== undefined) void this.receive(returned.part, returned.isDone);
    }
  }

  private look(): void {
    if (this.isClosed) return;
    for (const [id, sending] of this.out) {
      const {
        call: { claims },
        part,
        state,
      } = sending;
      if (state === 'returned') continue;
      if (isNeedless(claims, part)) this.end(id, 'withdrawn');
      else if (state === 'out' && Atomics.load(claims, part) !== SENT) void this.contest(id, sending);
    }
    for (const call of byUrgency(this.epochs.keys())) {
      while (this.out.size < this.mostOut && this.sendNext(call));
      if (isOver(call.claims)) this.epochs.delete(call);
    }
  }

  private sendNext(call: Call): boolean {
    const part = claimPart(call.claims, SENT, this.epochs.get(call));
    if (part < 0) return false;
    this.epochs.set(call, part + 1);
    if (bytesIn(call.inputs[part]) > SPREAD.largestPartBytes) {
      Atomics.compareExchange(call.claims, part, SENT, UNCLAIMED);
      return true;
    }
    const id = [this.store.jobId, this.mark, call.epoch, part].join('-');
    this.out.set(id, { call, part, state: 'out' });
    const input = packPart('input', { id, kind: call.kind, payload: call.inputs[part] });
    void this.store
      .send(id, input)
      .catch(() => false)
      .then((isSent) => {
        if (isSent) return this.services.metrics.countPartBytes('out', input.length);
        this.mostOut = 0;
        this.end(id, 'refused');
      });
    return true;
  }

  /** If a worker has begun it, the first to finish wins. */
  private async contest(id: string, sending: Sending): Promise<void> {
    sending.state = 'contested';
    if (await this.store.drop(id, { onlyIfWaiting: true }).catch(() => false)) this.end(id, 'withdrawn');
  }

  private async receive(id: string, isDone: boolean): Promise<void> {
    const sending = this.out.get(id);
    if (sending === undefined || !isDone) return this.end(id, 'declined');
    sending.state = 'returned';
    const stored = await readPayload(this.services.link, id).catch(() => null);
    this.end(id, stored === null ? 'declined' : this.use(id, sending, stored));
    this.look();
  }

  private use(id: string, { call, part }: Sending, stored: Buffer): SentOutcome {
    this.services.metrics.countPartBytes('in', stored.length);
    if (isNeedless(call.claims, part)) return 'withdrawn';
    try {
      const output = unpackPart('output', stored);
      if (output.id !== id) throw new Error("it is another part's.");
      deliver(this.port, call, part, output.payload);
      return 'used';
    } catch {
      this.services.warn('a part came back damaged, or from a newer biconnect, and is done here instead');
      return 'damaged';
    }
  }

  /** Unless the part is done or taken over, it goes back to the solve. */
  private end(id: string, outcome: SentOutcome): void {
    this.store.drop(id).catch(() => undefined);
    const sending = this.out.get(id);
    if (sending === undefined) return;
    this.out.delete(id);
    Atomics.compareExchange(sending.call.claims, sending.part, SENT, UNCLAIMED);
    this.services.metrics.countSentPart(outcome);
  }
}

function bytesIn(payload: Payload): number {
  return Object.values(payload).reduce<number>(
    (sum, value) => sum + (typeof value === 'number' ? 8 : value.byteLength),
    0,
  );
}
