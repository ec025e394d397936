// What people call the nodes and the links.
import { labelsOf } from '../../network/geo/geometry';
import { routesOf } from '../../network/geo/routes';
import { IdTable } from '../../network/ids';
import type { Attribute, Network } from '../../network/network';
import { rowCount, rowEnds } from '../../network/rows';
import { PLACE } from '../words/sites';
import type { Inventory } from './inventory';

const [ID_LETTERS, SHORT_ID_LETTERS] = [16, 8];
const THING = '(link|line|edge|pipe|span|branch|circuit|cable|duct|segment|section|route)';
/** Of attributes, the likeliest first. */
const LINK_NAMES = [
  /^(name|nom|nombre|nome|naam|navn)$/i,
  RegExp(`^((street|road)([ _]?name)?|${THING}[ _]?name|label)$`, 'i'),
];
const LINK_IDS = [/^id$/i, RegExp(`^${THING}[ _]?(id|no|ref)$`, 'i')];
const FEATURE_ID = /^(fid|objectid|osm_?id)$/i;
const BARE_THING = RegExp(`^${THING}$`, 'i');

export interface Names {
  node(v: number): string;
  /** Its ends' names, after its own if it has one, such as its street's. */
  link(row: number): string;
  ownName(row: number): string | undefined;
  linkId(row: number): string | undefined;
}

export function namesOf({ network, candidates, ends, firstNew }: Inventory): Names {
  const streetsAt = streetsOf(network);
  const node = namerOf(network, streetsAt);
  const ofRows = (find: (part: Network) => Attribute | undefined): ((row: number) => string | undefined) => {
    const [own, listed] = [find(network), candidates && find(candidates)];
    return (row) => (row < firstNew ? own?.get(row) : listed?.get(row - firstNew))?.trim() || undefined;
  };
  const ownName = ofRows((part) => attributeLike(part, LINK_NAMES));
  const link = (row: number): string => {
    const own = ownName(row);
    const u = ends[2 * row];
    const v = ends[2 * row + 1];
    if (own === undefined) return node(u, v);
    const [from, to] = [u, v].map((end) => {
      const streets = streetsAt(end);
      return streets === undefined ? node(end) : (streets.find((street) => street !== own) ?? network.ids.get(end));
    });
    return `${own} (${from === to ? node(u, v) : `${from} – ${to}`})`;
  };
  return { node, link, ownName, linkId: ofRows(idAttribute) };
}

/** Names a node, or a link by its two ends. A label that several nodes share gets the id too, or enough of its start. */
export function namerOf(network: Network, streetsAt = streetsOf(network)): (v: number, otherEnd?: number) => string {
  const [{ ids }, given] = [network, labelsOf(network)];
  const labelOf = (v: number): string => {
    const streets = streetsAt(v);
    if (streets === undefined) return given.get(v);
    return streets.length === 1 ? `a point on ${streets[0]}` : streets.join(' & ');
  };
  // Part of a place's coordinates would tell nobody where it is.
  const isLong = (id: string): boolean => id.length > ID_LETTERS && !PLACE.test(id);
  const withShortId = (v: number): string => {
    const id = ids.get(v);
    return `${labelOf(v)} (${isLong(id) ? `${id.slice(0, SHORT_ID_LETTERS)}…` : id})`;
  };
  const [isLabelShared, isShortShared] = [labelOf, withShortId].map((textOf) => sharing(ids.length, textOf));
  const nameOf = (v: number): string => {
    const label = labelOf(v);
    const id = ids.get(v);
    if (label === id || !isLabelShared(v)) return label;
    return isLong(id) && isShortShared(v) ? `${label} (${id})` : withShortId(v);
  };
  return (v, otherEnd) => (otherEnd === undefined ? nameOf(v) : `${nameOf(v)} – ${nameOf(otherEnd)}`);
}

/** For a node that has only its coordinates for a name: the names of up to two links that meet there. */
function streetsOf(network: Network): (v: number) => string[] | undefined {
  const [labels, streets] = [labelsOf(network), attributeLike(network, LINK_NAMES)];
  let found: string[][] | undefined;
  const findAll = (): string[][] => {
    const all: string[][] = [];
    rowEnds(network).forEach((v, at) => {
      const street = streets!.get(at >> 1)?.trim();
      if (street && (all[v] ??= []).length < 2 && all[v][0] !== street) all[v].push(street);
    });
    return all;
  };
  return (v) => (streets && PLACE.test(labels.get(v)) ? (found ??= findAll())[v] : undefined);
}

function attributeLike({ edgeAttributes }: Network, patterns: RegExp[]): Attribute | undefined {
  return patterns.flatMap((pattern) => edgeAttributes.filter(({ name }) => pattern.test(name)))[0];
}

/** Names that all differ serve as ids too, as PyPSA's do. A `duct` that links share is none, unless a line was cut up. */
function idAttribute(network: Network): Attribute | undefined {
  const ifDistinct = (column: Attribute | undefined): Attribute | undefined => {
    if (column === undefined) return undefined;
    const isShared = sharing(rowCount(network), (row) => column.get(row) ?? '');
    for (let row = 0; row < rowCount(network); row++) if (column.get(row) && isShared(row)) return undefined;
    return column;
  };
  const thing = attributeLike(network, [BARE_THING]);
  return (
    attributeLike(network, LINK_IDS) ??
    (thing && routesOf(network) ? thing : ifDistinct(thing)) ??
    attributeLike(network, [FEATURE_ID]) ??
    ifDistinct(attributeLike(network, LINK_NAMES))
  );
}

/** Whether another item has the same text. All are read at the first question. */
function sharing(count: number, textOf: (item: number) => string): (item: number) => boolean {
  let keys: Int32Array | undefined;
  const uses = new Int32Array(count);
  return (item) => {
    if (keys === undefined) {
      const table = new IdTable();
      keys = uses.map((_, each) => table.ofText(textOf(each)));
      for (const key of keys) uses[key]++;
    }
    return uses[keys[item]] > 1;
  };
}
