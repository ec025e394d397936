// Which two of the lines' properties name their ends, if any do.
import type { Attribute } from '../../network/network';
import { shown } from '../../wording';
import type { Input } from '../input/input';
import { givenColumns } from '../table/columns';
import { namedPairs, squashed } from '../table/names';
import type { Layer } from './layer';

export type EndAttributes = readonly [Attribute, Attribute];

const SAMPLED_LINES = 5000;

/** Undefined where the cell is empty. */
export function endId(attribute: Attribute, line: number): string | undefined {
  return attribute.get(line) || undefined;
}

/** `tips` has x and y of each line's first point and of its last, or NaN. */
export function findEndAttributes(lines: Layer, tips: Float64Array, input: Input): EndAttributes | undefined {
  const attributes = lines.attributes.filter(({ type }) => type !== 'json');
  const names = attributes.map(({ name }) => name);
  const given = givenColumns(input)?.map((wanted) => {
    const found = attributes.find(({ name }) => name === wanted)
      ?? attributes.find(({ name }) => squashed(name) === squashed(wanted));
    if (!found) {
      throw input.malformed(`the lines have no property ${shown(wanted)}. They have ${shown(names.join(', '))}.`, 0);
    }
    return found;
  });
  if (given) return [given[0], given[1]];
  const pairs = namedPairs(names).map(({ columns: [a, b], certainty }) =>
    ({ certainty, ends: [attributes[a], attributes[b]] as const }));
  const isOurs = ([a, b]: EndAttributes): boolean => a.name === 'source' && b.name === 'target';
  const chosen = pairs.find(({ ends }) => isOurs(ends))
    ?? pairs.find(({ ends }) => agreesWithGeometry(ends, lines.count, tips));
  if (chosen || !(pairs[0]?.certainty >= 3) || input.options.snap !== undefined) return chosen?.ends;
  const [from, to] = pairs[0].ends.map(({ name }) => name);
  throw input.ambiguous(`the properties ${shown(from)} and ${shown(to)} do not agree with where the lines meet. `
    + 'If they are the ends all the same, name them with --columns. To go by the lines alone, give --snap 0.', 0);
}

/**
 * Dates, zones and measures along a line also come in pairs. Only the ends' ids behave so: lines that share an id
 * come close to each other, and lines that share an end point share an id.
 */
function agreesWithGeometry(ends: EndAttributes, count: number, tips: Float64Array): boolean {
  const [byId, byPoint] = [new Map<string, number>(), new Map<string, number>()];
  const idsOf = (line: number): (string | undefined)[] => ends.map((end) => endId(end, line));
  const gap = (a: number, b: number): number =>
    Math.hypot(tips[2 * a] - tips[2 * b], tips[2 * a + 1] - tips[2 * b + 1]);
  const comeClose = (a: number, b: number): boolean => {
    const nearest = Math.min(...[0, 1, 2, 3].map((i) => gap(2 * a + (i & 1), 2 * b + (i >> 1))));
    return !(nearest > Math.max(gap(2 * a, 2 * a + 1), gap(2 * b, 2 * b + 1)) / 4);
  };
  const [closeness, sharing] = [{ yes: 0, no: 0 }, { yes: 0, no: 0 }];
  let [named, loops] = [0, 0];
  for (let line = 0; line < Math.min(count, SAMPLED_LINES); line++) {
    const ids = idsOf(line);
    if (ids.includes(undefined)) continue;
    named++;
    if (ids[0] === ids[1]) loops++;
    ids.forEach((id, side) => {
      const tip = 4 * line + 2 * side;
      const point = Number.isNaN(tips[tip]) ? undefined : `${tips[tip]} ${tips[tip + 1]}`;
      const [sameId, samePoint] = [byId.get(id!), point && byPoint.get(point)];
      if (sameId !== undefined && sameId !== line) closeness[comeClose(line, sameId) ? 'yes' : 'no']++;
      if (typeof samePoint === 'number') {
        sharing[idsOf(samePoint).some((other) => ids.includes(other)) ? 'yes' : 'no']++;
      }
      byId.set(id!, line);
      if (point) byPoint.set(point, line);
    });
  }
  return loops < named / 2 && [closeness, sharing].every(({ yes, no }) => no <= yes / 3);
}
