import type { SolveEvent } from '../../core/base/events';
import { solve } from '../../core/solver/solve';
import { depthFirstEars, greedyDeletion, keptBy } from './baselines';
import type { Sample } from './samples';

export const METHODS = [
  'depth-first ears',
  'with greedy deletion',
  'fewest even ears',
  'the paper',
  'biconnect',
] as const;
export type MethodName = (typeof METHODS)[number];

export interface Entry {
  /** Missing where the method had no answer in time. */
  readonly kept: number | undefined;
  readonly seconds: number;
  readonly proven?: boolean;
}

/** All methods on one graph. */
export interface Contest {
  readonly name: string;
  readonly group: string;
  readonly vertices: number;
  /** The best lower bound from any source. */
  readonly bound: number;
  readonly entries: Record<MethodName, Entry>;
  /** The gap that biconnect had proven at each moment. */
  readonly gaps: { seconds: number; gap: number }[];
}

export async function runContest({ network, group, knownBound }: Sample, timeLimit: number): Promise<Contest> {
  const { graph, name } = network;
  // The other methods, and the known bounds, take parallel links for one.
  const survive = 'nodes';
  const { paper, seconds } = (await solve(network, { survive, until: 'paper' })).result;
  const gaps: Contest['gaps'] = [];
  const { result } = await solve(network, { survive, timeLimit, onEvent: gapRecorder(gaps) });
  gaps.push({ seconds: result.seconds.total, gap: result.gap });
  const entries = {
    'depth-first ears': keptBy(depthFirstEars, graph),
    'with greedy deletion': keptBy(greedyDeletion(timeLimit), graph),
    'fewest even ears': { kept: paper!.initialKept, seconds: seconds.total - (seconds.repair ?? 0) },
    'the paper': { kept: paper!.kept, seconds: seconds.total },
    biconnect: { kept: result.kept, seconds: result.seconds.total, proven: result.optimal },
  };
  const bound = Math.max(knownBound, result.lowerBound);
  if (Object.values(entries).some(({ kept }) => kept !== undefined && kept < bound))
    throw new Error(`${name}: an answer is under the bound of ${bound}`);
  return { name, group, vertices: graph.vertexCount, bound, entries, gaps };
}

function gapRecorder(gaps: Contest['gaps']): (event: SolveEvent) => void {
  let [kept, bound] = [0, 0];
  return (event) => {
    if (event.type === 'incumbent') kept = event.kept;
    else if (event.type === 'bound') bound = event.lowerBound;
    else return;
    if (bound > 0) gaps.push({ seconds: event.seconds, gap: kept / bound - 1 });
  };
}
