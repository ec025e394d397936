// What the reader has chosen on the map. It goes by ids, since the links of a live answer come and go.
import type { WeakPoint } from '../../facts/weak-points';
import type { ViewerData } from '../map/viewer-data';

/** `place` tells parallel links apart, for as long as that link is there. */
export type Choice =
  | { readonly node: string }
  | { readonly link: readonly [string, string]; readonly place?: number }
  | { readonly risk: string };

export function choiceOf({ kind, name, ids }: WeakPoint): Choice {
  if (kind === 'link') return { link: [ids[0], ids[1]] };
  return kind === 'node' ? { node: ids[0] } : { risk: name };
}

export function idOf({ nodes }: ViewerData, v: number): string {
  return nodes[v].id ?? nodes[v].name;
}

export function nodeWithId(data: ViewerData, id: string): number {
  return data.nodes.findIndex((_, v) => idOf(data, v) === id);
}

export function linkChoice(data: ViewerData, place: number): Choice {
  return { link: [idOf(data, data.ends[2 * place]), idOf(data, data.ends[2 * place + 1])], place };
}

export function linkName({ nodes, ends, names }: ViewerData, place: number): string {
  const between = `${nodes[ends[2 * place]].name} – ${nodes[ends[2 * place + 1]].name}`;
  return names[place] === undefined ? between : `${names[place]} (${between})`;
}

export function linksWhere({ before }: ViewerData, test: (place: number) => boolean): number[] {
  return [...Array(before.length).keys()].filter(test);
}

export function choiceNamed(data: ViewerData, name: string): Choice | undefined {
  const v = data.nodes.findIndex((node) => node.name === name);
  if (v >= 0) return { node: idOf(data, v) };
  if (data.risks?.some((risk) => risk.name === name)) return { risk: name };
  const [place] = linksWhere(data, (each) => linkName(data, each) === name);
  return place === undefined ? undefined : linkChoice(data, place);
}

/** Path data. */
export function pathOf({ nodes, ends, paths }: ViewerData, place: number): string {
  const [from, to] = [nodes[ends[2 * place]], nodes[ends[2 * place + 1]]];
  return paths[place] ?? `M${from.x} ${from.y} ${to.x} ${to.y}`;
}
