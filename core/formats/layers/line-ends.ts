// Which two of the lines' properties name their ends, if any do.
import { shown } from '../../base/wording';
import { routesIn, type Routes } from '../../network/geo/routes';
import { comeClose, tipsOf } from '../../network/geo/shapes';
import type { Attribute } from '../../network/network';
import type { Input } from '../input/input';
import { networkAttribute } from '../store/networks';
import { givenColumns } from '../table/columns';
import { namedPairs, namesNodes, squashed } from '../table/names';
import type { Layer } from './layer';

export type EndAttributes = readonly [Attribute, Attribute];

const SAMPLED_LINES = 5000;

export interface Drawing {
  readonly lines: Layer;
  readonly routes?: Routes;
  /** x and y of each line's first point and of its last, or NaN. */
  readonly tips: Float64Array;
}

/** `most`: the tips of only so many lines are needed. */
export function drawingOf(lines: Layer, most: number = SAMPLED_LINES): Drawing {
  const routes = routesIn(lines.attributes, lines.count);
  const tips = new Float64Array(4 * Math.min(lines.count, most));
  for (let line = 0; 4 * line < tips.length; line++) tips.set(tipsOf(routes?.get(line)), 4 * line);
  return { lines, routes, tips };
}

/** Undefined where the cell is empty. GeoPandas writes the number 7 as 7.0 in a column that has gaps. */
export function endId(attribute: Attribute, line: number): string | undefined {
  const id = attribute.get(line) || undefined;
  return attribute.type === 'number' ? id?.replace(/\.0$/, '') : id;
}

/** For a table, which unlike a map is a list of pairs unless its geometry speaks against that. */
export function namesItsEnds(lines: Layer): boolean {
  const { routes, tips } = drawingOf(lines);
  const attributes = lines.attributes.filter((attribute) => !routes?.attributes.includes(attribute));
  return (
    !routes ||
    namedPairs(attributes.map(({ name }) => name)).some((pair) => {
      const [a, b] = pair.columns.map((column) => attributes[column]);
      const isEvident = pair.certainty === 4 && (/^source$/i.test(a.name) || a.type === 'string');
      const callsThemNodes = pair.certainty === 1 || pair.certainty === 3 || namesNodes(pair);
      return isEvident || callsThemNodes || agreesWithGeometry([a, b], lines, tips);
    })
  );
}

/** `listsNodes`: there are points too, as in the files that we write. */
export function findEndAttributes(
  { lines, routes, tips }: Drawing,
  listsNodes: boolean,
  input: Input,
): EndAttributes | undefined {
  const attributes = lines.attributes.filter(({ type }) => type !== 'json');
  const names = attributes.map(({ name }) => name);
  const given = givenColumns(input)?.map((wanted) => {
    const found =
      attributes.find(({ name }) => name === wanted) ??
      attributes.find(({ name }) => squashed(name) === squashed(wanted));
    if (!found) {
      throw input.malformed(`the lines have no property ${shown(wanted)}. They have ${shown(names.join(', '))}.`, 0);
    }
    return found;
  });
  if (given) return [given[0], given[1]];
  const pairs = namedPairs(names)
    .map(({ columns: [a, b], certainty }) => ({ certainty, ends: [attributes[a], attributes[b]] as const }))
    .filter(({ ends }) => !routes?.attributes.includes(ends[0]));
  const isOurs = (ends: EndAttributes): boolean =>
    ends[0].name === 'source' && ends[1].name === 'target' && (listsNodes || tellsLinesApart(ends, tips));
  const chosen =
    pairs.find(({ ends }) => isOurs(ends)) ?? pairs.find(({ ends }) => agreesWithGeometry(ends, lines, tips));
  if (chosen || !(pairs[0]?.certainty >= 3) || input.options.snap !== undefined) return chosen?.ends;
  const [from, to] = pairs[0].ends.map(({ name }) => name);
  throw input.ambiguous(
    `the properties ${shown(from)} and ${shown(to)} do not agree with where the lines meet. ` +
      'If they are the ends all the same, name them with --columns. To go by the lines alone, give --snap 0.',
    0,
  );
}

/** A few values for all lines are no ids: `source` may name a survey, and pgRouting starts both with 0. */
function tellsLinesApart(ends: EndAttributes, tips: Float64Array): boolean {
  const [byIds, byPlaces] = [new Set<string>(), new Set<string>()];
  for (let line = 0; 4 * line < tips.length; line++) {
    const ids = ends.map((end) => endId(end, line));
    if (ids.includes(undefined)) continue;
    byIds.add(ids.join('\0'));
    byPlaces.add(tips.subarray(4 * line, 4 * line + 4).join());
  }
  return 4 * byIds.size >= byPlaces.size;
}

/**
 * Dates, zones and measures along a line also come in pairs. Only the ends' ids behave so: lines that share an id
 * come close to each other, and lines that share an end point share an id.
 */
function agreesWithGeometry(ends: EndAttributes, lines: Layer, tips: Float64Array): boolean {
  const [byId, byPoint] = [new Map<string, number>(), new Map<string, number>()];
  const idsOf = (line: number): (string | undefined)[] => ends.map((end) => endId(end, line));
  const tipsAt = (line: number): Float64Array => tips.subarray(4 * line, 4 * line + 4);
  const networks = networkAttribute(lines.attributes);
  const [closeness, sharing] = [
    { yes: 0, no: 0 },
    { yes: 0, no: 0 },
  ];
  let [named, loops] = [0, 0];
  for (let line = 0; 4 * line < tips.length; line++) {
    const ids = idsOf(line);
    if (ids.includes(undefined)) continue;
    named++;
    if (ids[0] === ids[1]) loops++;
    ids.forEach((id, side) => {
      const tip = 4 * line + 2 * side;
      const point = Number.isNaN(tips[tip]) ? undefined : `${tips[tip]} ${tips[tip + 1]}`;
      const key = `${networks?.get(line)} ${id}`;
      const [sameId, samePoint] = [byId.get(key), point && byPoint.get(point)];
      if (sameId !== undefined && sameId !== line) closeness[comeClose(tipsAt(line), tipsAt(sameId)) ? 'yes' : 'no']++;
      if (typeof samePoint === 'number') {
        sharing[idsOf(samePoint).some((other) => ids.includes(other)) ? 'yes' : 'no']++;
      }
      byId.set(key, line);
      if (point) byPoint.set(point, line);
    });
  }
  const neverRecur = named > 20 && closeness.yes === 0;
  return (
    loops < named / 2 &&
    !neverRecur &&
    tellsLinesApart(ends, tips) &&
    [closeness, sharing].every(({ yes, no }) => no <= yes / 3)
  );
}
