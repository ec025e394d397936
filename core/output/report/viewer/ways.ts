// A site's ways to the hubs that share as little as they can: a flow of least cost, in which sharing is dear.
import { PROTECTED } from '../../../problem/requirement';
import type { ViewerData } from '../map/viewer-data';

export interface Way {
  readonly links: number[];
  /** From the site on. */
  readonly nodes: number[];
}

/** More than any way has links. */
const SHARING = 1e6;

/** Fewer than `count` where the site reaches nothing. With no hubs, the ways lead to the nearest protected sites. */
export function waysOf(data: ViewerData, state: string, site: number, count: number): Way[] {
  const isThere = (link: number): boolean => state[link] === '1';
  const ways = cheapestWays(data, isThere, site, count, []);
  if (ways.length < 2 || risksOn(data, ways).length === 0) return ways;
  // A flow knows nothing of risks, so keep one way and look for another that stays clear of it.
  for (const way of ways) {
    const banned = new Set([way.links, ...risksOn(data, [way]).map(({ links }) => links)].flat());
    const [other] = cheapestWays(data, (link) => isThere(link) && !banned.has(link), site, 1, way.nodes.slice(1));
    if (other !== undefined) return [way, other];
  }
  return ways;
}

/** The risks that all these ways pass through. */
export function risksOn({ risks = [] }: ViewerData, ways: Way[]): NonNullable<ViewerData['risks']> {
  const sets = ways.map(({ links }) => new Set(links));
  return risks.filter(({ links }) => sets.every((set) => links.some((link) => set.has(link))));
}

/** Node v is entered at 2v and left at 2v + 1. Each arc carries one way, and is followed by its reverse. */
function cheapestWays(
  data: ViewerData,
  isThere: (link: number) => boolean,
  site: number,
  count: number,
  closed: number[],
): Way[] {
  const { nodes, ends, ways, hubs } = data;
  const [source, sink] = [2 * site + 1, 2 * nodes.length];
  const arcs: { head: number; cost: number; link?: number; isFree: boolean }[] = [];
  const arcsAt = Array.from({ length: sink + 1 }, (): number[] => []);
  const join = (tail: number, head: number, costs: number[], link?: number): void => {
    for (const cost of costs) {
      arcsAt[tail].push(arcs.push({ head, cost, link, isFree: true }) - 1);
      arcsAt[head].push(arcs.push({ head: tail, cost: -cost, isFree: false }) - 1);
    }
  };
  const isClosed = new Set([site, ...closed]);
  nodes.forEach((_, v) => isClosed.has(v) || join(2 * v, 2 * v + 1, [0, data.survive === 'links' ? 0 : SHARING]));
  ends.forEach((v, at) => isThere(at >> 1) && join(2 * v + 1, 2 * ends[at ^ 1], [1, SHARING], at >> 1));
  const targets = hubs ?? [...nodes.keys()].filter((v) => v !== site && (ways?.[v] ?? PROTECTED) === PROTECTED);
  for (const target of targets) join(2 * target + 1, sink, [0, 0]);

  // Bellman and Ford's search, since the reverse arcs have negative costs.
  const addWay = (): boolean => {
    const distance = new Float64Array(sink + 1).fill(Infinity);
    const arcInto = new Int32Array(sink + 1);
    distance[source] = 0;
    const waiting = new Set([source]);
    for (const tail of waiting) {
      waiting.delete(tail);
      for (const arc of arcsAt[tail]) {
        const { head, cost, isFree } = arcs[arc];
        if (!isFree || distance[tail] + cost >= distance[head]) continue;
        [distance[head], arcInto[head]] = [distance[tail] + cost, arc];
        waiting.add(head);
      }
    }
    if (distance[sink] === Infinity) return false;
    for (let at = sink; at !== source; at = arcs[arcInto[at] ^ 1].head)
      [arcs[arcInto[at]].isFree, arcs[arcInto[at] ^ 1].isFree] = [false, true];
    return true;
  };
  const takeWay = (): Way => {
    const way: Way = { links: [], nodes: [site] };
    for (let at = source; at !== sink;) {
      const arc = arcs[arcsAt[at].find((each) => each % 2 === 0 && !arcs[each].isFree)!];
      [arc.isFree, at] = [true, arc.head];
      if (arc.link === undefined) continue;
      way.links.push(arc.link);
      way.nodes.push(at >> 1);
    }
    return way;
  };
  let found = 0;
  while (found < count && addWay()) found++;
  return Array.from({ length: found }, takeWay);
}
