import { BiconnectError } from '../../base/errors';
import type { EdgeList } from '../graph';
import { IntList } from '../int-list';
import { Random } from '../random';
import * as families from './families';
import { alongRoads, onGrid, type Placer, type Places, scattered } from './family-places';
import { apollonian, halin, sierpinski } from './tree-like-families';

export interface Family {
  readonly name: string;
  readonly description: string;
  readonly minVertices: number;
  readonly evenOnly?: boolean;
  readonly build: (n: number, join: families.Join, random: Random) => void;
  readonly place?: Placer;
}

const MAX_VERTICES = 100_000_000;

export const FAMILIES: readonly Family[] = [
  { name: 'cycle', description: 'one ring', minVertices: 3, build: families.cycle },
  { name: 'wheel', description: 'a ring, and a hub joined to all of it', minVertices: 4, build: families.wheel },
  { name: 'grid', description: 'a square grid', minVertices: 4, build: families.grid, place: onGrid },
  {
    name: 'sparse-grid',
    description: 'a square grid with a fifth of its edges missing',
    minVertices: 4,
    build: families.sparseGrid,
    place: onGrid,
  },
  {
    name: 'cubic',
    description: 'random, with three edges at every vertex (N must be even)',
    minVertices: 4,
    evenOnly: true,
    build: families.cubic,
  },
  {
    name: 'preferential',
    description: 'preferential attachment: a few large hubs, many small vertices',
    minVertices: 3,
    build: families.preferential,
  },
  {
    name: 'bipartite',
    description: 'lopsided: a tenth are hubs, and each other vertex joins three of them',
    minVertices: 5,
    build: families.lopsidedBipartite,
  },
  {
    name: 'k2t',
    description: 'K(2,t): two hubs, and every other vertex joins both',
    minVertices: 4,
    build: families.twoHubs,
  },
  {
    name: 'ladder',
    description: 'two paths joined by rungs',
    minVertices: 4,
    build: (n, join) => families.ladder(n, join, 0),
  },
  {
    name: 'subdivided-ladder',
    description: 'a ladder with a vertex in each rung',
    minVertices: 6,
    build: (n, join) => families.ladder(n, join, 1),
  },
  {
    name: 'short-ears',
    description: 'grown from short paths that are attached next to one another',
    minVertices: 3,
    build: families.shortEars,
  },
  {
    name: 'tiny-blocks',
    description: 'blocks of 3 to 6 vertices that meet at cut vertices',
    minVertices: 3,
    build: families.tinyBlocks,
  },
  {
    name: 'road',
    description: 'like a road map: a thinned grid with bends and dead ends',
    minVertices: 8,
    build: families.road,
    place: alongRoads,
  },
  { name: 'halin', description: 'a random tree, and a ring through its leaves', minVertices: 4, build: halin },
  {
    name: 'sierpinski',
    description: "Sierpinski's gasket: triangles within triangles",
    minVertices: 3,
    build: sierpinski,
  },
  { name: 'apollonian', description: 'each vertex goes into a random triangle', minVertices: 3, build: apollonian },
];

export interface GenerateOptions {
  /** Number the vertices and the edges at random, so that their order gives nothing away. */
  readonly shuffle?: boolean;
}

/** A simple graph with exactly n vertices, the same for the same arguments on every machine. O(n). */
export function generate(
  familyName: string,
  n: number,
  seed: number,
  { shuffle = false }: GenerateOptions = {},
): EdgeList {
  const random = new Random(seed);
  const graph = build(familyOf(familyName, n), n, random);
  return shuffle ? shuffleGraph(graph, random) : graph;
}

export interface PlacedGraph extends Places {
  readonly graph: EdgeList;
  /** Each edge's straight length, in whole metres and at least 1. */
  readonly lengths: Int32Array;
}

/** The graph that `generate` gives, laid out in the plane. */
export function generatePlaced(name: string, n: number, seed: number, options: GenerateOptions = {}): PlacedGraph {
  const family = familyOf(name, n);
  const random = new Random(seed);
  let graph = build(family, n, random);
  const [x, y] = [new Int32Array(n), new Int32Array(n)];
  (family.place ?? scattered)(graph, { x, y }, new Random(~seed));
  if (options.shuffle) {
    const vertexNumber = permutation(n, random);
    graph = shuffleGraph(graph, random, vertexNumber);
    for (const axis of [x, y]) axis.slice().forEach((value, v) => (axis[vertexNumber[v]] = value));
  }
  const lengths = new Int32Array(graph.ends.length / 2);
  for (let edge = 0; edge < lengths.length; edge++) {
    const [u, v] = [graph.ends[2 * edge], graph.ends[2 * edge + 1]];
    lengths[edge] = Math.max(1, Math.round(Math.sqrt((x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2)));
  }
  return { graph, x, y, lengths };
}

function familyOf(familyName: string, n: number): Family {
  const family = FAMILIES.find(({ name }) => name === familyName);
  if (!family) {
    const names = FAMILIES.map(({ name }) => name).join(', ');
    throw new BiconnectError(
      'invalid-option',
      `there is no family ${JSON.stringify(familyName)}. Choose one of: ${names}.`,
    );
  }
  if (!Number.isInteger(n) || n < family.minVertices || n > MAX_VERTICES || (family.evenOnly && n % 2 === 1)) {
    const wanted = `${family.evenOnly ? 'an even' : 'a whole'} number of vertices from ${family.minVertices} to ${MAX_VERTICES}`;
    throw new BiconnectError('invalid-option', `the family ${family.name} needs ${wanted}, not ${n}.`);
  }
  return family;
}

function build(family: Family, n: number, random: Random): EdgeList {
  const ends = new IntList(4 * n);
  const join: families.Join = (u, v) => {
    ends.push(u);
    ends.push(v);
  };
  family.build(n, join, random);
  return { vertexCount: n, ends: ends.view() };
}

function permutation(length: number, random: Random): Int32Array {
  return random.shuffle(new Int32Array(length).map((_, i) => i));
}

/** The same graph with its vertices, its edges and each edge's two ends in random order. */
export function shuffleGraph(
  { vertexCount, ends }: EdgeList,
  random: Random,
  vertexNumber: Int32Array = permutation(vertexCount, random),
): EdgeList {
  const shuffled = new Int32Array(ends.length);
  permutation(ends.length / 2, random).forEach((edge, place) => {
    const first = 2 * edge + random.below(2);
    shuffled[2 * place] = vertexNumber[ends[first]];
    shuffled[2 * place + 1] = vertexNumber[ends[first ^ 1]];
  });
  return { vertexCount, ends: shuffled };
}
