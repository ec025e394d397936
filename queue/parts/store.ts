// A part's way through Redis. Nothing here waits for a lost connection, as a job never depends on a part that it sent.
// Payloads go by plain commands, since passing them through Lua would cost Redis several times as much.
import type { Link } from '../connection/link';
import type { WorkerStatus } from '../job';
import { HAS_ROOM } from '../room';
import { defineScript } from '../scripts';
import { parseWorkers } from '../status';

const AT_ONCE = { patienceSeconds: 0 };
const BLOCK_SECONDS = 1;
/** The output takes the input's place and may be larger, and both pass through Redis's buffers. */
const ROOM_FACTOR = 4;

const ONLY_WHILE_RUNNING = `
local id, token = ARGV[1], ARGV[2]
if not holdsLock(id, token) or call('HEXISTS', base .. id, 'outcome') == 1 then return end
`;

const SURVEY = defineScript<[number, Buffer[]] | null>(
  'surveyHelp',
  `${ONLY_WHILE_RUNNING}
call('SADD', SPREADING, id)
return { call('SCARD', SPREADING), liveWorkers() }
`,
);

/** The empty payload lets a SET with XX through for just as long as the part is wanted. */
const OPEN = defineScript<null>(
  'openPart',
  `${HAS_ROOM}${ONLY_WHILE_RUNNING}
local part, bytes = ARGV[3], ARGV[4]
if not hasRoom('', bytes) then return end
call('SADD', SPREADING, id)
call('SADD', base .. id .. ':parts', part)
call('SET', payloadOf(part), '')
`,
);

const ADD = defineScript<1 | null>(
  'addPart',
  `
local id, part = unpack(ARGV)
if call('STRLEN', payloadOf(part)) == 0 then return end
bull.addPart(part, id, now())
return 1
`,
);

const RETURN = defineScript<null>(
  'returnPart',
  `
local id, part, isDone = unpack(ARGV)
if call('SISMEMBER', base .. id .. ':parts', part) == 0 then return end
bull.removePart(part)
call('RPUSH', base .. id .. ':returned', isDone .. part)
`,
);

const DROP = defineScript<1 | null>(
  'dropPart',
  `
local id, part, onlyIfWaiting = unpack(ARGV)
if onlyIfWaiting == '1' and not bull.isPartWaiting(part) then return end
dropPart(id, part)
return 1
`,
);

const DROP_ALL = defineScript<null>('dropParts', `${ONLY_WHILE_RUNNING} dropParts(id)`);

/** The parts of one attempt at a job. */
export class SentParts {
  private readonly listener: Link;

  constructor(
    private readonly link: Link,
    readonly jobId: string,
    private readonly token: string,
  ) {
    this.listener = link.duplicate();
  }

  /** The live workers, and how many jobs share their help, this one included. */
  async survey(): Promise<{ jobs: number; workers: WorkerStatus[] }> {
    const [jobs, workers] = (await this.link.run(SURVEY, [this.jobId, this.token], AT_ONCE)) ?? [1, []];
    return { jobs, workers: parseWorkers(workers) };
  }

  /** False if it would take room that jobs may need, or the job is no longer this attempt's. */
  send(part: string, input: Buffer): Promise<boolean> {
    const { link, jobId, token } = this;
    return link.call(async (client) => {
      const [, , isAdded] = await Promise.all([
        link.runOnce(OPEN, [jobId, token, part, ROOM_FACTOR * input.length]),
        client.set(link.keys.payload(part), input, 'XX'),
        link.runOnce(ADD, [jobId, part]),
      ]);
      return isAdded === 1;
    }, AT_ONCE);
  }

  /** Waits a moment for a part to come back. Unless it is done, its payload is still the input. */
  async nextReturned(): Promise<{ part: string; isDone: boolean } | undefined> {
    const key = this.link.keys.returned(this.jobId);
    const [, entry] = (await this.listener.call((client) => client.blpop(key, BLOCK_SECONDS))) ?? [];
    return entry === undefined ? undefined : { part: entry.slice(1), isDone: entry[0] === '1' };
  }

  /** False if a worker has it, and it was left to that. */
  async drop(part: string, { onlyIfWaiting = false } = {}): Promise<boolean> {
    return (await this.link.run(DROP, [this.jobId, part, Number(onlyIfWaiting)], AT_ONCE)) === 1;
  }

  /** If this fails, the parts go when the job ends or is put back. */
  close(): void {
    this.listener.close();
    this.link.run(DROP_ALL, [this.jobId, this.token], AT_ONCE).catch(() => undefined);
  }
}

export function readPayload(link: Link, part: string): Promise<Buffer | null> {
  return link.call((client) => client.getBuffer(link.keys.payload(part)), AT_ONCE);
}

export async function isPartWanted(link: Link, part: string): Promise<boolean> {
  return (await link.call((client) => client.exists(link.keys.payload(part)), AT_ONCE)) === 1;
}

/** Without an output, the job's own worker does the part. False if no output was stored. */
export async function returnPart(
  link: Link,
  jobId: string,
  part: string,
  output: Buffer | undefined,
): Promise<boolean> {
  const store = (bytes: Buffer): Promise<boolean> =>
    link.call((client) => client.set(link.keys.payload(part), bytes, 'XX'), AT_ONCE).then(Boolean, () => false);
  const isStored = output !== undefined && (await store(output));
  await link.run(RETURN, [jobId, part, Number(isStored)], AT_ONCE);
  return isStored;
}
