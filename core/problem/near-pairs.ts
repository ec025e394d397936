import { createRequire } from 'node:module';
import { labelBlocks } from '../graph/block-labels';
import { findBlocks, isOneBlock } from '../graph/blocks';
import { buildGraph, type EdgeList, type Graph } from '../graph/graph';
import { IntList } from '../graph/int-list';
import { type Metric, metricAmong } from '../graph/metric';
import { Pacer } from '../graph/pacer';
import { Random } from '../graph/random';
import { firstOfEachPair, joinEnds, withPairs } from '../graph/repeats';
import { groupByKind, type Reach, reaches, reachesAll } from './goal/rules';
import { spanningPairs } from './spanning-pairs';

const NEAREST_IN_SPACE = 5;
const NEAREST_IN_MATRIX = 10;
/** The neighbours of a vertex with more than this many are not all near one another. */
const MOST_SHARED_NEIGHBOURS = 24;
/** The first answer's dearest link is at most this many times as dear as it has to be. */
const LIMIT_GROWTH = 64;
/** As a share of the whole extent. It parts points that coincide or lie on one line. */
const JITTER = 1e-7;

/**
 * Where the search starts among all pairs that may be joined: near ones, and as few others as it takes to survive each
 * failure that all of them survive. `linksCanFail` says that several of the listed links may fail at once.
 */
export function startingPairs(links: EdgeList, reach: Reach, linksCanFail: boolean): Int32Array {
  const { vertexCount } = links;
  const near = nearPairsByKind(vertexCount, reach);
  if (vertexCount > 2 && !linksCanFail && reachesAll(reach)) return near;
  const both = joinEnds(links.ends, near);
  const first = firstOfEachPair({ vertexCount, ends: both }).subarray(links.ends.length / 2);
  const sure = linksCanFail ? near.filter((_, i) => 2 * first[i >> 1] >= links.ends.length) : both;
  const { preorder, parent, block } = labelBlocks(buildGraph({ vertexCount, ends: sure }), new Pacer());
  const shareBlock = (u: number, v: number): boolean =>
    parent[Math.max(u, v)] >= 0 &&
    (parent[block[Math.max(u, v)]] === Math.min(u, v) || (parent[Math.min(u, v)] >= 0 && block[u] === block[v]));
  const spanning = spanningPairs(links, reach);
  return joinEnds(
    near,
    spanning.filter((v, i) => !shareBlock(preorder[v], preorder[spanning[i ^ 1]])),
  );
}

function nearPairsByKind(vertexCount: number, reach: Reach): Int32Array {
  const { lengths } = reach;
  const pairs = new IntList();
  for (const members of groupByKind(vertexCount, reach).filter(({ length }) => length > 2)) {
    const metric = members.length === vertexCount ? lengths : metricAmong(lengths, members);
    pairs.append(nearPairs(members.length, metric).map((v) => members[v]));
  }
  return reachesAll(reach) ? pairs.view() : pairs.view().filter((v, i, ends) => reaches(reach, v, ends[i ^ 1]));
}

/**
 * The Delaunay edges and each vertex's nearest neighbours, two ends each and with
 * repeats. They are 2-connected. Whichever other pair could matter, the search and the bound add later.
 */
export function nearPairs(vertexCount: number, metric: Metric): Int32Array {
  const pairs = new IntList();
  const mesh = metric.space && delaunayGraph(vertexCount, metric.space.points);
  if (mesh !== undefined) pairs.append(mesh.ends);
  const nearest = new Nearest(metric, mesh === undefined ? NEAREST_IN_MATRIX : NEAREST_IN_SPACE);
  // Each vertex needs two links, so every answer has one that is at least this long.
  let leastNeeded = 0;
  for (let v = 0; v < vertexCount; v++) {
    nearest.reset(v);
    if (mesh === undefined) for (let w = 0; w < vertexCount; w++) nearest.consider(w);
    else considerTwoSteps(mesh, v, nearest);
    nearest.appendTo(pairs);
    leastNeeded = Math.max(leastNeeded, nearest.distances[1]);
  }
  if (mesh === undefined) appendCheapestConnections(vertexCount, metric, leastNeeded, pairs);
  else if (!isBiconnected(vertexCount, pairs.view())) appendRing(metric.space!.points, pairs);
  return pairs.view();
}

function isBiconnected(vertexCount: number, ends: Int32Array): boolean {
  return isOneBlock(findBlocks(buildGraph({ vertexCount, ends })));
}

/**
 * A matrix may mark forbidden pairs with huge entries, and the first answer must avoid those if it can. So pairs are
 * added under a rising limit, until those within it are 2-connected. O(n²) for each limit.
 */
function appendCheapestConnections(vertexCount: number, lengths: Metric, least: number, pairs: IntList): void {
  const suffices = (limit: number): boolean =>
    isBiconnected(
      vertexCount,
      pairs.view().filter((v, i, ends) => lengths.distance(v, ends[i ^ 1]) <= limit),
    );
  for (let maxLength = LIMIT_GROWTH * least; !suffices(maxLength);) {
    pairs.append(spanningPairs({ vertexCount, ends: new Int32Array(0) }, { lengths, maxLength }));
    if (suffices(maxLength)) return;
    let next = Infinity;
    for (let u = 0; u < vertexCount; u++) {
      for (let v = 0; v < u; v++) if (lengths.distance(u, v) > maxLength) next = Math.min(next, lengths.distance(u, v));
    }
    maxLength = LIMIT_GROWTH * next;
  }
}

/** Points on a sphere are projected stereographically, which keeps their triangulation. Others lose their z. */
function flatten(points: Float64Array): Float64Array {
  const flat = new Float64Array((2 * points.length) / 3);
  const radius = Math.hypot(points[0], points[1], points[2]);
  let [onSphere, north] = [radius > 0, 0];
  for (let i = 0; i < points.length; i += 3) {
    onSphere &&= Math.abs(Math.hypot(points[i], points[i + 1], points[i + 2]) / radius - 1) < 1e-6;
    north += points[i + 2];
  }
  for (let v = 0; 2 * v < flat.length; v++) {
    const divisor = onSphere ? Math.max(1e-3, 1 + (north < 0 ? -points[3 * v + 2] : points[3 * v + 2]) / radius) : 1;
    flat[2 * v] = points[3 * v] / divisor;
    flat[2 * v + 1] = points[3 * v + 1] / divisor;
  }
  return flat;
}

export function delaunayGraph(vertexCount: number, points: Float64Array): Graph {
  const flat = flatten(points);
  const random = new Random(1);
  const centred = flat.map((value, i) => value - flat[i & 1]);
  const extent = centred.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  // Loaded only now, since the first ES module adds to every start.
  const { default: Delaunator }: typeof import('delaunator') = createRequire(__filename)('delaunator');
  const { triangles } = new Delaunator(centred.map((value) => value / extent + JITTER * random.fraction()));
  const sides = new Int32Array(2 * triangles.length);
  for (let corner = 0; corner < triangles.length; corner++) {
    sides[2 * corner] = triangles[corner];
    sides[2 * corner + 1] = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
  }
  return buildGraph(withPairs({ vertexCount, ends: new Int32Array(0) }, sides));
}

function considerTwoSteps({ firstArc, arcHead }: Graph, v: number, nearest: Nearest): void {
  for (let arc = firstArc[v]; arc < firstArc[v + 1]; arc++) {
    const w = arcHead[arc];
    nearest.consider(w);
    if (firstArc[w + 1] - firstArc[w] > MOST_SHARED_NEIGHBOURS) continue;
    for (let next = firstArc[w]; next < firstArc[w + 1]; next++) nearest.consider(arcHead[next]);
  }
}

/** A cycle through all points, in the order of their x. */
function appendRing(points: Float64Array, pairs: IntList): void {
  const order = new Int32Array(points.length / 3).map((_, v) => v).sort((u, v) => points[3 * u] - points[3 * v]);
  order.forEach((v, i) => pairs.append([v, order[(i + 1) % order.length]]));
}

/** The few nearest of the vertices that it is shown, in order. */
class Nearest {
  private readonly vertices: Int32Array;
  readonly distances: Float64Array;
  private centre = -1;

  constructor(
    private readonly metric: Metric,
    count: number,
  ) {
    this.vertices = new Int32Array(count);
    this.distances = new Float64Array(count);
  }

  reset(centre: number): void {
    this.centre = centre;
    this.vertices.fill(-1);
    this.distances.fill(Infinity);
  }

  consider(v: number): void {
    const { vertices, distances } = this;
    if (v === this.centre || vertices.includes(v)) return;
    const distance = this.metric.distance(this.centre, v);
    let place = vertices.length - 1;
    if (distance >= distances[place]) return;
    for (; place > 0 && distances[place - 1] > distance; place--) {
      vertices[place] = vertices[place - 1];
      distances[place] = distances[place - 1];
    }
    vertices[place] = v;
    distances[place] = distance;
  }

  appendTo(pairs: IntList): void {
    for (const v of this.vertices) {
      if (v < 0) return;
      pairs.push(this.centre);
      pairs.push(v);
    }
  }
}
