// What the reader has chosen on the map. It goes by ids, since the links of a live answer come and go.
import { JUNCTION } from '../../../problem/requirement';
import type { WeakPoint } from '../../facts/weak-points';
import type { ViewerData } from '../map/viewer-data';

/** A node fails, unless its `ways` are asked for. `place` tells parallel links apart, for as long as that link is there. */
export type Choice =
  | { readonly node: string; readonly ways?: boolean }
  | { readonly link: readonly [string, string]; readonly place?: number }
  | { readonly risk: string }
  | { readonly step: number };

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

/** A click on a site asks for its ways, and one on any other node lets it fail. */
export function nodeChoice(data: ViewerData, v: number): Choice {
  return data.hasSites && data.ways?.[v] !== JUNCTION ? { node: idOf(data, v), ways: true } : { node: idOf(data, v) };
}

export function linkChoice(data: ViewerData, place: number): Choice {
  return { link: [idOf(data, data.ends[2 * place]), idOf(data, data.ends[2 * place + 1])], place };
}

export function linkName({ nodes, ends, names }: ViewerData, place: number): string {
  return names[place] ?? `${nodes[ends[2 * place]].name} – ${nodes[ends[2 * place + 1]].name}`;
}

export function linksWhere({ before }: ViewerData, test: (place: number) => boolean): number[] {
  return [...Array(before.length).keys()].filter(test);
}

/** What a row of one of the report's lists speaks of. It begins with the name. */
export function choiceOfRow(data: ViewerData, row: HTMLTableRowElement): Choice | undefined {
  const [name, list] = [row.cells[0].firstChild?.textContent, row.closest('table')!.id];
  if (list === 'steps') return { step: row.sectionRowIndex + 1 };
  const isRisk = list === 'risks' || row.querySelector('small')?.textContent === ' shared risk';
  if (isRisk) return { risk: name ?? '' };
  const v = data.nodes.findIndex((node) => node.name === name);
  if (v >= 0) return { node: idOf(data, v), ways: list === 'sites' };
  const [place] = linksWhere(data, (each) => linkName(data, each) === name);
  return place === undefined ? undefined : linkChoice(data, place);
}

/** Path data. */
export function pathOf({ nodes, ends, paths }: ViewerData, place: number): string {
  const [from, to] = [nodes[ends[2 * place]], nodes[ends[2 * place + 1]]];
  return paths[place] ?? `M${from.x} ${from.y} ${to.x} ${to.y}`;
}
