// Where a generated graph's vertices lie, in whole metres.
import type { EdgeList } from '../graph';
import type { Random } from '../random';

export interface Places {
  readonly x: Int32Array;
  readonly y: Int32Array;
}

export type Placer = (graph: EdgeList, places: Places, random: Random) => void;

/** From one junction of a grid to the next. */
const SPACING = 1000;

const jitter = (random: Random, reach: number): number => (2 * random.fraction() - 1) * reach * SPACING;

/** For a family that has no shape of its own. */
export const scattered: Placer = ({ vertexCount }, { x, y }, random) => {
  const side = SPACING * Math.ceil(Math.sqrt(vertexCount));
  for (let v = 0; v < vertexCount; v++) {
    x[v] = random.below(side);
    y[v] = random.below(side);
  }
};

export const onGrid: Placer = ({ vertexCount }, places, random) => placeJunctions(vertexCount, places, random);

function placeJunctions(count: number, { x, y }: Places, random: Random): void {
  const width = Math.ceil(Math.sqrt(count));
  for (let v = 0; v < count; v++) {
    x[v] = SPACING * (1 + (v % width)) + jitter(random, 0.4);
    y[v] = SPACING * (1 + Math.floor(v / width)) + jitter(random, 0.4);
  }
}

/** `road` lists each road's edges in a row, from junction to junction, and then the dead ends, each from its root. */
export const alongRoads: Placer = ({ vertexCount, ends }, places, random) => {
  const { x, y } = places;
  const junctions = Math.ceil(vertexCount / 2);
  placeJunctions(junctions, places, random);
  let first = 0;
  for (let last = 0; 2 * last < ends.length; last++) {
    const [from, to] = [ends[2 * first], ends[2 * last + 1]];
    if (to >= junctions) continue;
    for (let edge = first; edge < last; edge++) {
      const share = (edge - first + 1) / (last - first + 1);
      x[ends[2 * edge + 1]] = x[from] + share * (x[to] - x[from]) + jitter(random, 0.12);
      y[ends[2 * edge + 1]] = y[from] + share * (y[to] - y[from]) + jitter(random, 0.12);
    }
    first = last + 1;
  }
  for (let at = 2 * first; at < ends.length; at += 2) {
    x[ends[at + 1]] = x[ends[at]] + jitter(random, 0.3);
    y[ends[at + 1]] = y[ends[at]] + jitter(random, 0.3);
  }
};
