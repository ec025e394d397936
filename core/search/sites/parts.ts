import { buildGraph } from '../../graph/graph';
import { IntList, listAt, listCount } from '../../graph/int-list';
import { Random } from '../../graph/random';
import { ROOT } from '../../problem/instance';
import type { PartKind } from '../../strategy/executor';
import { Scheduler } from '../../strategy/scheduler';
import type { MoveContext } from '../improver';
import type { Move, Rounds } from '../moves/move';
import { Editor } from './editor';
import { LOCAL_MOVES } from './moves';
import { SiteSearch } from './search';
import { liftAnswer, type Solved, type Subproblem } from './subproblem';
import { SITE_TUNING } from './tuning';

const P = SITE_TUNING;

/** A subproblem, flat. Flags are 0 or 1, and `hint` is empty if there is none. */
type RegionInput = {
  ends: Int32Array;
  costs: Float64Array;
  ways: Uint8Array;
  links: number;
  hubs: number;
  /** Two lists for each risk: its edges and its exceptions. */
  riskStarts: Int32Array;
  riskItems: Int32Array;
  answer: Uint8Array;
  hint: Float32Array;
  seed: number;
  operations: number;
};

/** The answer that comes back costs no more than the one given. */
export const IMPROVE_SITES: PartKind<RegionInput, { answer: Uint8Array }> = {
  name: 'improve-sites-1',
  run(input, poll) {
    const search = new SiteSearch(unflatten(input), new Random(input.seed), poll);
    const scheduler = new Scheduler(LOCAL_MOVES.map(() => 0));
    while (search.operations < input.operations && !search.isOptimal) {
      const next = scheduler.next(LOCAL_MOVES.map((move) => move.isReady(search)));
      const { blockCost, operations } = search;
      for (const turn = LOCAL_MOVES[next].run(search); !turn.next().done;);
      scheduler.record(next, LOCAL_MOVES[next].minShare, blockCost - search.blockCost, search.operations - operations);
    }
    return { answer: search.answer.mask };
  },
};

/**
 * Improves the regions of a large block each by itself, on whatever threads there are. Two regions may each come to rely on
 * a way that the other has given up, so their answers are taken in turn, and repaired if need be.
 */
export class RegionSearch implements Move<SiteSearch> {
  readonly minShare = 1;

  constructor(
    private readonly context: MoveContext,
    private readonly regionCount: number,
  ) {}

  /** Nothing for a block that is too small, or has too few sites. */
  static of({ instance: { graph, ways } }: SiteSearch, context: MoveContext): RegionSearch | undefined {
    const siteCount = ways.reduce((count, need) => count + Math.sign(need), 0);
    const count = Math.floor(Math.min(graph.edgeCount / P.regionEdges, siteCount / P.regionSites, P.mostRegions));
    return count < P.fewestRegions ? undefined : new RegionSearch(context, count);
  }

  isReady(): boolean {
    return true;
  }

  *run(search: SiteSearch): Rounds {
    const { schedule, epoch, mostRounds } = this.context;
    const parts: Subproblem[] = [];
    for (const edges of this.drawRegions(search)) {
      parts.push(search.subproblem(edges));
      search.poll?.();
    }
    const wanted = Math.min(P.longestEpoch, P.epochShare * schedule.rounds, mostRounds - search.rounds);
    const perEdge = Math.max(P.shortestEpoch, wanted) * P.operationsPerEdge;
    const inputs = parts.map((part) => ({
      ...flatten(part),
      seed: search.random.bits(),
      operations: perEdge * part.freeEdges.length,
    }));
    for (const { operations } of inputs) search.operations += operations;
    const outputs = yield* epoch.run(IMPROVE_SITES, inputs);
    const editor = new Editor(search.instance, search.answer.mask, undefined);
    const { answer } = editor;
    outputs.forEach((output, i) => {
      if (output === undefined) return;
      const before = answer.cost;
      liftAnswer(parts[i], output.answer, (e, value) => answer.set(e, value));
      if (answer.cost < before) editor.repair(search.random);
      if (answer.cost < before) answer.commit();
      else answer.undo();
    });
    search.operations += editor.operations;
    search.adopt(answer.mask);
  }

  /** The paid edges within each cell of a breadth-first search from random places on the answer. */
  private drawRegions({ instance: { graph, costs }, answer, random }: SiteSearch): Int32Array[] {
    const { vertexCount, edgeCount, ends, firstArc, arcHead } = graph;
    const regionOf = new Int32Array(vertexCount).fill(-1);
    const queue = new IntList(vertexCount);
    const regions = Array.from({ length: this.regionCount }, (_, region) => {
      queue.push(ends[2 * answer.drawPaidEdge(random)]);
      regionOf[queue.items[region]] = region;
      return new IntList();
    });
    for (let head = 0; head < queue.length; head++) {
      const u = queue.items[head];
      for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
        if (regionOf[arcHead[arc]] >= 0) continue;
        regionOf[arcHead[arc]] = regionOf[u];
        queue.push(arcHead[arc]);
      }
    }
    for (let e = 0; e < edgeCount; e++) {
      const region = regionOf[ends[2 * e]];
      if (costs[e] > 0 && region === regionOf[ends[2 * e + 1]]) regions[region].push(e);
    }
    return regions.map((edges) => edges.view());
  }
}

function flatten({ instance, answer, hint }: Solved): Omit<RegionInput, 'seed' | 'operations'> {
  const { graph, costs, ways, survive, hubs, risks } = instance;
  const [starts, items] = [new IntList(), new IntList()];
  starts.push(0);
  for (const list of risks.flatMap(({ edges, exceptions }) => [edges, exceptions])) {
    items.append(list);
    starts.push(items.length);
  }
  const flags = { links: Number(survive === 'links'), hubs: Number(hubs !== undefined) };
  const lists = { riskStarts: starts.toArray(), riskItems: items.toArray() };
  return { ends: graph.ends.slice(), costs, ways, ...flags, ...lists, answer, hint: hint ?? new Float32Array(0) };
}

function unflatten({ ends, costs, ways, links, hubs, riskStarts, riskItems, answer, hint }: RegionInput): Solved {
  const lists = { starts: riskStarts, items: riskItems };
  const risks = Array.from({ length: listCount(lists) / 2 }, (_, i) => ({
    name: '',
    edges: listAt(lists, 2 * i),
    exceptions: listAt(lists, 2 * i + 1),
  }));
  const graph = buildGraph({ vertexCount: ways.length, ends });
  const survive = links === 1 ? 'links' : 'nodes';
  const instance = { graph, costs, ways, risks, survive, hubs: hubs === 1 ? Int32Array.of(ROOT) : undefined } as const;
  return { instance, answer, hint: hint.length > 0 ? hint : undefined };
}
