import { BiconnectError } from './errors';

// Stored batches hold places in these two tables, so entries are only ever appended.
export const STAGES = ['blocks', 'reduce', 'ears', 'repair', 'improve', 'bound', 'exact'] as const;
export const LEMMA_CASES = [
  { lemma: 'lemma4', case: 'redundant' },
  { lemma: 'lemma6', case: 'distinct-ends' },
  { lemma: 'lemma6', case: 'shared-end-near' },
  { lemma: 'lemma6', case: 'shared-end-far' },
  { lemma: 'lemma6', case: 'shared-end-outside' },
  { lemma: 'lemma6', case: 'shared-end-swapped' },
  { lemma: 'lemma7', case: 'inner' },
  { lemma: 'lemma7', case: 'start' },
  { lemma: 'lemma7', case: 'outside' },
  { lemma: 'lemma8', case: 'far-neighbour' },
  { lemma: 'lemma8', case: 'near-neighbour' },
  { lemma: 'lemma9', case: 'postpone' },
  { lemma: 'lemma9', case: 'reroute-inner' },
  { lemma: 'lemma9', case: 'reroute-end' },
  { lemma: 'lemma9', case: 'reroute-outside' },
  { lemma: 'lemma9', case: 'exchange' },
] as const;

export type Stage = (typeof STAGES)[number];
export type Lemma = (typeof LEMMA_CASES)[number]['lemma'];
export type LemmaCase = (typeof LEMMA_CASES)[number]['case'];

/** Told of each lemma application: its place in LEMMA_CASES, and how many edges it saved. */
export type LemmaListener = (caseCode: number, gain: number) => void;

export function caseCode(name: LemmaCase): number {
  return LEMMA_CASES.findIndex((entry) => entry.case === name);
}

/** Counts are of the whole network. `seq` runs from 1 without gaps; `seconds` count from the attempt's start. */
export type SolveEvent = { seq: number; attempt: number } & (
  | { type: 'lemma'; lemma: Lemma; case: LemmaCase; block: number; gain: number; kept: number }
  | { type: 'stage'; stage: Stage; seconds: number }
  | { type: 'incumbent'; stage: Stage; removed: number; kept: number; cost: number; seconds: number }
  | { type: 'bound'; stage: Stage; lowerBound: number; certifiedBound: number; seconds: number }
  | { type: 'budget'; stage: Stage; covered: number; bound: number; certifiedBound: number; seconds: number }
);

/**
 * Events in bulk, RECORD_SIZE numbers each:
 *
 *   LEMMA_RECORD      case code  block         gain            kept
 *   STAGE_RECORD      stage      milliseconds  0               0
 *   INCUMBENT_RECORD  stage      milliseconds  removed         kept
 *   BOUND_RECORD      stage      milliseconds  certifiedBound  lowerBound
 *
 * An answer whose cost is not its number of links has a record of its own:
 *
 *   COST_RECORD       stage + STAGE_SLOTS · milliseconds    removed    cost    kept
 *
 * With a budget, the weight that is served and its bounds take the place of BOUND_RECORD:
 *
 *   BUDGET_RECORD     stage + STAGE_SLOTS · milliseconds    covered    certifiedBound    bound
 */
export type EventBatch = Float64Array;
export const RECORD_SIZE = 5;
export const LEMMA_RECORD = 0;
export const STAGE_RECORD = 1;
export const INCUMBENT_RECORD = 2;
export const BOUND_RECORD = 3;
export const COST_RECORD = 4;
export const BUDGET_RECORD = 5;
export const STAGE_SLOTS = 64;

export function decodeEvents(batch: EventBatch, firstSeq: number, attempt: number): SolveEvent[] {
  const events: SolveEvent[] = [];
  for (let at = 0; at < batch.length; at += RECORD_SIZE)
    events.push(decodeRecord(batch, at, firstSeq + events.length, attempt));
  return events;
}

function decodeRecord(batch: EventBatch, at: number, seq: number, attempt: number): SolveEvent {
  const kind = batch[at];
  const code = batch[at + 1];
  const first = batch[at + 3];
  const second = batch[at + 4];
  if (kind === LEMMA_RECORD && code in LEMMA_CASES) {
    const entry = LEMMA_CASES[code];
    return {
      seq,
      attempt,
      type: 'lemma',
      lemma: entry.lemma,
      case: entry.case,
      block: batch[at + 2],
      gain: first,
      kept: second,
    };
  }
  if ((kind === COST_RECORD || kind === BUDGET_RECORD) && code % STAGE_SLOTS in STAGES) {
    const [stage, seconds] = [STAGES[code % STAGE_SLOTS], Math.floor(code / STAGE_SLOTS) / 1000];
    if (kind === BUDGET_RECORD)
      return {
        seq,
        attempt,
        type: 'budget',
        stage,
        covered: batch[at + 2],
        bound: second,
        certifiedBound: first,
        seconds,
      };
    return { seq, attempt, type: 'incumbent', stage, removed: batch[at + 2], kept: second, cost: first, seconds };
  }
  if (code in STAGES) {
    const stage = STAGES[code];
    const seconds = batch[at + 2] / 1000;
    if (kind === STAGE_RECORD) return { seq, attempt, type: 'stage', stage, seconds };
    if (kind === INCUMBENT_RECORD)
      return { seq, attempt, type: 'incumbent', stage, removed: first, kept: second, cost: second, seconds };
    if (kind === BOUND_RECORD)
      return { seq, attempt, type: 'bound', stage, lowerBound: second, certifiedBound: first, seconds };
  }
  throw new BiconnectError(
    'unsupported-version',
    `event ${seq} is of a kind that this version of biconnect does not know. Upgrade it.`,
  );
}
