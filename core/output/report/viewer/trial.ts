// Lets the chosen thing fail, before the answer and after it.
import { Damage } from '../../../problem/exposure/damage';
import type { Subgraph } from '../../../problem/exposure/supply';
import type { Requirement } from '../../../problem/requirement';
import type { ViewerData } from '../map/viewer-data';
import { type Choice, linkName, linksWhere, nodeWithId } from './choice';

export interface Trial {
  /** "The link A – B" */
  readonly subject: string;
  readonly node?: number;
  readonly links: number[];
  /** The sites that it cuts off. Missing where there is no such state, or where the link is not part of it. */
  readonly before?: number[];
  readonly after?: number[];
}

export function subgraphOf({ nodes, ends, weights }: ViewerData, state: string): Subgraph {
  const mask = Uint8Array.from(state, Number);
  return {
    vertexCount: nodes.length,
    ends: Int32Array.from(ends),
    mask,
    weights: weights && Float64Array.from(weights),
  };
}

export function requirementOf({ survive, ways, hubs, risks }: ViewerData): Requirement {
  return {
    survive,
    ways: ways && Uint8Array.from(ways),
    hubs: hubs && Int32Array.from(hubs),
    risks: risks?.map(({ name, links }) => ({ name, edges: Int32Array.from(links) })),
  };
}

/** Nothing if the map has no such thing. */
export function trialOf(data: ViewerData, choice: Choice): Trial | undefined {
  const inBoth = (cutOff: (state: string) => number[] | undefined): Pick<Trial, 'before' | 'after'> => ({
    before: cutOff(data.before),
    after: data.after === undefined ? undefined : cutOff(data.after),
  });
  if ('step' in choice) return undefined;
  if ('node' in choice) {
    const node = nodeWithId(data, choice.node);
    if (node < 0) return undefined;
    return { subject: data.nodes[node].name, node, links: [], ...inBoth((state) => cutOffBy(data, state, node)) };
  }
  if ('risk' in choice) {
    const links = data.risks?.find(({ name }) => name === choice.risk)?.links.slice();
    return links && { subject: choice.risk, links, ...inBoth((state) => cutOffBy(data, state, links)) };
  }
  const [u, v] = choice.link.map((id) => nodeWithId(data, id));
  const joins = (at: number): boolean => data.ends[at] === u && data.ends[at ^ 1] === v;
  const twins = linksWhere(data, (place) => joins(2 * place) || joins(2 * place + 1));
  const place =
    twins.find((each) => each === choice.place) ?? twins.find((each) => data.after?.[each] === '1') ?? twins[0];
  if (place === undefined) return undefined;
  const cutOff = (state: string): number[] | undefined =>
    state[place] === '1' ? cutOffBy(data, state, [place]) : undefined;
  return { subject: `The link ${linkName(data, place)}`, links: [place], ...inBoth(cutOff) };
}

/** By a node, or by some links together. */
function cutOffBy(data: ViewerData, state: string, failing: number | number[]): number[] {
  const isNode = typeof failing === 'number';
  const risks = isNode ? [] : [{ name: '', edges: Int32Array.from(failing) }];
  const damage = new Damage(subgraphOf(data, state), { ...requirementOf(data), survive: 'both', risks });
  const parted = isNode
    ? damage.rangesCutOff(failing).flatMap((range) => [...damage.forest.vertexAt.subarray(...range)])
    : [...data.nodes.keys()].filter((v) => damage.worstRisk![v] === 0);
  return parted.filter((v) => damage.graph.sites[v] > 0).sort((v, w) => v - w);
}
