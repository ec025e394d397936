import type { Result, StopReason } from '../../result';
import { counted, duration, grouped, percentAtMost } from '../numbers';

/** A claim in a few words, and what stands behind it. */
export interface Finding {
  readonly tone: 'proven' | 'open' | 'note';
  readonly claim: string;
  /** Flags and commands are in backticks. */
  readonly reason: string;
}

export function headline({ input: { edges }, kept }: Result): string {
  if (edges === 0) return 'No links to keep or drop';
  if (kept < edges) return `Keep ${grouped(kept)} of ${counted(edges, 'link')}`;
  return edges === 1 ? 'Keep the only link' : `Keep all ${grouped(edges)} links`;
}

export function verdict(result: Result): string {
  return result.optimal ? 'Proven optimal' : `Within ${percentAtMost(result.gap)} of optimal`;
}

export function findings(result: Result): Finding[] {
  if (result.input.edges === 0) {
    const reason = `The network has ${counted(result.input.vertices, 'node')} and no links.`;
    return [{ tone: 'note', claim: 'There is nothing to prove.', reason }];
  }
  return [survival(result), optimality(result), certification(result), ...earlyStop(result), ...weakPoints(result)];
}

function survival({ input }: Result): Finding {
  if (input.twoConnected) {
    return { tone: 'proven', claim: 'Any one node or link may fail.', reason: 'The kept links still connect all the other nodes.' };
  }
  const reason = 'The kept links survive every failure of one node or link that the full network survives.';
  return { tone: 'proven', claim: 'No new weak point is added.', reason };
}

function optimality({ kept, lowerBound, optimal }: Result): Finding {
  if (optimal) return { tone: 'proven', claim: 'No answer has fewer links.', reason: `It takes at least ${grouped(kept)}, and this one has that many.` };
  return {
    tone: 'open',
    claim: `At most ${counted(kept - lowerBound, 'more link')} could go.`,
    reason: `Every answer needs at least ${grouped(lowerBound)}, and this one has ${grouped(kept)}. The optimum lies in that range.`,
  };
}

function certification({ kept, lowerBound, certifiedBound }: Result): Finding {
  const proof = `A certificate proves that at least ${grouped(certifiedBound)} are needed`;
  if (certifiedBound === lowerBound) {
    const howTo = 'Write it with `--certificate`, and check it with `biconnect verify`.';
    return { tone: 'proven', claim: 'You need not trust the solver.', reason: `${proof}. ${howTo}` };
  }
  return {
    tone: 'note',
    claim: 'Part of the bound has no certificate.',
    reason: `${proof}, which puts the answer within ${percentAtMost(kept / certifiedBound - 1)} of optimal. `
      + `The step from there to ${grouped(lowerBound)} rests on the solver's exact search.`,
  };
}

const STOPS: Record<Exclude<StopReason, 'optimal'>, [claim: string, advice: string]> = {
  gap: ['The search stopped at the gap that was asked for.', 'A smaller `--gap` lets it go on.'],
  'time-limit': ['The search ran out of time.', 'A longer `--time-limit` may find a better answer or a better bound.'],
  rounds: ['The search used up its rounds.', 'More `--rounds` may find a better answer.'],
  until: ['The search ran all of its stages.', 'If `--until` left some out, they may do better.'],
  cancelled: ['The search was cancelled.', 'This is the best answer that it had by then.'],
  running: ['The search was still running.', 'This is the best answer that it had saved by then.'],
};

function earlyStop({ optimal, stoppedBy, seconds }: Result): Finding[] {
  if (optimal || stoppedBy === 'optimal') return [];
  const [claim, advice] = STOPS[stoppedBy];
  return [{ tone: 'open', claim, reason: `It ran for ${duration(seconds.total)}. ${advice}` }];
}

function weakPoints({ input: { twoConnected, components, cutVertices, bridges } }: Result): Finding[] {
  if (twoConnected) return [];
  const facts = [
    components > 1 && `It falls into ${grouped(components)} unconnected parts.`,
    cutVertices > 0 && `It has ${counted(cutVertices, 'cut vertex', 'cut vertices')}: losing such a node splits it.`,
    bridges > 0 && `It has ${counted(bridges, 'bridge')}: such a link has no way around it, and is always kept.`,
    'Only new links can mend that.',
  ];
  return [{ tone: 'open', claim: 'The network itself is not 2-connected.', reason: facts.filter(Boolean).join(' ') }];
}
