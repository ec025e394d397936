// Which of a file's layers are the links, and which the nodes.
import { shown } from '../../base/wording';
import type { Input } from '../input/input';
import { listedInQuotes } from '../table/columns';
import type { LayerInfo } from './protocol';

/** The layers that `writeGeoPackage` adds to `links` and `nodes`. They repeat some of their features. */
export const EXCERPTS = ['new_links', 'weak_links', 'hubs', 'sites'] as const;

export interface Choice {
  readonly links: LayerInfo[];
  readonly nodes: LayerInfo[];
  /** The names of the other layers of lines. */
  readonly rivals: string[];
}

const namesOf = (layers: LayerInfo[]): string[] => [...new Set(layers.map(({ name }) => name))];

/** `areFolders`: the layers are one drawing, as in KML. Otherwise two layers of lines may be cables and roads. */
export function chooseLayers(all: LayerInfo[], areFolders: boolean, input: Input): Choice {
  const asked = askedFor(all, input);
  const isOurs = ['links', 'nodes'].every((name) => namesOf(all).includes(name));
  const offered = (holds: string): LayerInfo[] =>
    all.filter((layer) => layer.holds === holds && !(isOurs && EXCERPTS.some((name) => name === layer.name)));
  const preferring = (layers: LayerInfo[], pattern: RegExp): LayerInfo[] =>
    !areFolders && layers.some(({ name }) => pattern.test(name))
      ? layers.filter(({ name }) => pattern.test(name))
      : layers;
  const [askedNodes, askedLinks] = [true, false].map((points) =>
    asked.filter(({ holds }) => (holds === 'points') === points),
  );
  const nodes = askedNodes.length > 0 ? askedNodes : preferring(offered('points'), /^nodes$/i);
  const onlySites = askedNodes.length > 0 && offered('lines').length > 1 && input.options.sites;
  const notAdded = offered('lines').filter(
    ({ name }, _, { length }) => length === 1 || name !== input.options.addSheet,
  );
  const links = askedLinks.length > 0 || onlySites ? askedLinks : preferring(notAdded, /^(links|edges)$/i);
  if (links.length > 1 && askedLinks.length === 0 && !areFolders) {
    const fault = `cannot tell which layer has the links (${listedInQuotes(namesOf(links))}). Name it with --sheet, or several with commas between.`;
    throw input.ambiguous(fault, 0, { option: 'sheet', choices: namesOf(links) });
  }
  return { links, nodes, rivals: namesOf(offered('lines').filter((layer) => !links.includes(layer))) };
}

/** By name in any case, or by position from 1. */
function askedFor(all: LayerInfo[], input: Input): LayerInfo[] {
  if (input.options.sheet === undefined) return [];
  const text = String(input.options.sheet);
  const find = (wanted: string): LayerInfo[] => {
    const named = all.filter(({ name }) => name.toLowerCase() === wanted.trim().toLowerCase());
    return named.length > 0 ? named : all.filter((_, i) => String(i + 1) === wanted.trim());
  };
  const layers = (find(text).length > 0 ? [text] : text.split(',')).flatMap((wanted) => {
    if (find(wanted).length > 0) return find(wanted);
    throw input.error(
      'invalid-option',
      `there is no layer ${shown(wanted)}. It has ${listedInQuotes(namesOf(all))}.`,
      0,
      {
        option: 'sheet',
        choices: namesOf(all),
      },
    );
  });
  return [...new Set(layers)];
}
