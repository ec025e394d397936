// The problem of docs/costs.md, straight from its definition.
import { readGraph } from '../../formats/reading/read';
import type { Random } from '../../graph/random';

export interface Link {
  u: number;
  v: number;
  cost: number;
  exists: boolean;
}

/** How many parts the nodes fall into without one node or link. */
function parts(n: number, links: Link[], failed: number | Link | undefined) {
  const part = Array.from({ length: n }, (_, v) => v);
  const find = (v: number) => (part[v] === v ? v : find(part[v]));
  for (const link of links)
    if (link !== failed && link.u !== failed && link.v !== failed) part[find(link.u)] = find(link.v);
  return part.filter((leader, v) => leader === v).length;
}

/** Whether some links survive each single failure as well as all of them do. */
export function judgeOf(n: number, all: Link[], survive: string) {
  const failures = [undefined, ...(survive === 'links' ? [] : Array(n).keys()), ...(survive === 'nodes' ? [] : all)];
  const allowed = failures.map((failed) => parts(n, all, failed));
  return (some: Link[]) => failures.every((failed, i) => parts(n, some, failed) === allowed[i]);
}

export const priceOf = (links: Link[]) => links.reduce((sum, { cost, exists }) => sum + (exists ? 0 : cost), 0);

/** Tries every valid set of links: each is reached by dropping links in their order. */
export function cheapest(n: number, all: Link[], survive: string) {
  const isValid = judgeOf(n, all, survive);
  const search = (links: Link[], from: number) =>
    Math.min(
      priceOf(links),
      ...all.slice(from).map((link, i) => {
        const rest = links.filter((other) => other !== link);
        return link.exists || !isValid(rest) ? Infinity : search(rest, from + i + 1);
      }),
    );
  return search(all, 0);
}

export function randomLinks(random: Random, n: number, count: number, costs: number[], existingShare: number): Link[] {
  return Array.from({ length: count }, () => ({
    u: random.below(n),
    v: random.below(n),
    cost: costs[random.below(costs.length)],
    exists: random.fraction() < existingShare,
  }));
}

/** Its rows are the links, in this order. Nodes have x and y where `points` are given. */
export function networkOf(n: number, links: Link[], points?: number[][]) {
  const nodes = Array.from({ length: n }, (_, id) => ({ id, ...(points && { x: points[id][0], y: points[id][1] }) }));
  const rows = links.map(({ u, v, cost, exists }, place) => ({ source: u, target: v, cost, built: exists, place }));
  const text = JSON.stringify({ nodes, links: rows });
  return readGraph(Buffer.from(text), { name: 'net.json', repeats: 'parallel' });
}
