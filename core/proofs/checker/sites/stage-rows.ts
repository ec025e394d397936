import { integer, integers, list, object, refuse } from '../shape';
import { checkWay } from './potentials';
import type { CheckedSiteBlock } from './site-block';
import type { StageGraph } from './stage-graph';
import { FORWARD } from './states';

/** No coefficient or right-hand side may pass this, which keeps their sums exact. */
const MOST = 2 ** 30;

/** Σ coefficient · x ≥ demand, over arcs. An arc may be listed more than once. */
export interface Row {
  readonly arcs: number[];
  readonly coefficients: number[];
  readonly demand: number;
}

/** Checks that each row holds, and writes it out. */
export function readRows(block: CheckedSiteBlock, graph: StageGraph, value: unknown): Row[] {
  const reader = new RowReader(block, graph);
  for (const row of list(value, 'rows')) reader.add(row);
  return reader.rows;
}

/** Vertices with the same label must stay joined. */
interface Classes {
  readonly labels: ArrayLike<number>;
  readonly sizes: Map<number, number>;
}

class RowReader {
  readonly rows: Row[] = [];
  /** The last row, counted from 1, whose search has reached each vertex, and that has listed each arc. */
  private readonly reachedBy: Int32Array;
  private readonly listedBy: Int32Array;
  private readonly protectedSites: Classes;
  private lastRisk: [name: unknown, Classes] | undefined;

  constructor(
    private readonly block: CheckedSiteBlock,
    private readonly graph: StageGraph,
  ) {
    this.reachedBy = new Int32Array(block.vertexCount);
    this.listedBy = new Int32Array(graph.ends.length);
    this.protectedSites = classesOf(this.reachedBy.map((_, v) => (v === 0 || block.ways[v] === 2 ? 0 : -1)));
  }

  add(value: unknown): void {
    const { kind } = Object(value) as { kind?: unknown };
    if (kind === 'cut') this.rows.push(this.cut(value));
    else if (kind === 'junction') this.rows.push(this.junction(value));
    else if (kind === 'parity') this.rows.push(this.parity(value));
    else refuse('a row must be of the kind cut, junction or parity');
  }

  private cut(value: unknown): Row {
    const { block, graph, reachedBy, listedBy } = this;
    const fields = object(value, 'a cut', ['kind', 'way', 'site', 'crossing', 'failedNode', 'failedRisk']);
    const site = integer(fields.site, "a cut's site", 1, block.vertexCount - 1);
    const way = checkWay(fields.way, block.ways[site]);
    const crossing = integers(
      fields.crossing,
      'a cut',
      0,
      (way === 'both' ? graph.costs.length : graph.ends.length) - 1,
    );
    const arcs = way === 'both' ? crossing.flatMap((edge) => [2 * edge, 2 * edge + 1]) : crossing;
    const failures = Number(fields.failedNode !== undefined) + Number(fields.failedRisk !== undefined);
    if (failures > Number(way === 'both')) refuse('a cut has more failures than its site must survive');
    const failedNode = fields.failedNode === undefined ? -1 : this.failingNode(fields.failedNode, site);
    const { labels, sizes } =
      fields.failedRisk === undefined ? this.protectedSites : this.classesAfter(fields.failedRisk);

    const mark = this.rows.length + 1;
    for (const arc of arcs) listedBy[arc] = mark;
    const reached = [site];
    reachedBy[site] = mark;
    const { firstArc, arcs: arcsAt } = graph.adjacency;
    for (const v of reached) {
      for (let at = firstArc[v]; at < firstArc[v + 1]; at++) {
        const w = graph.ends[arcsAt[at] ^ 1];
        const arc = arcsAt[at] ^ Number(way === 'in');
        const isOpen = graph.states[arc >> 1] & (way === 'both' ? 3 * FORWARD : FORWARD << (arc & 1));
        if (!isOpen || listedBy[arc] === mark || reachedBy[w] === mark || w === failedNode) continue;
        if (fields.failedRisk !== undefined && graph.hasRisk(arc >> 1, fields.failedRisk as string)) continue;
        reachedBy[w] = mark;
        reached.push(w);
      }
    }
    const together = [...reached, failedNode].filter((v) => labels[v] === labels[site]).length;
    const isCutOff = way === 'both' ? labels[site] >= 0 && together < sizes.get(labels[site])! : reachedBy[0] !== mark;
    if (!isCutOff) refuse('a cut does not part its site from what it must reach');
    return { arcs, coefficients: arcs.map(() => 1), demand: way === 'both' ? 2 - failures : 1 };
  }

  private failingNode(value: unknown, site: number): number {
    const { vertexCount, nodesFail, rootFails } = this.block;
    const node = integer(value, 'a failed node', rootFails ? 0 : 1, vertexCount - 1);
    return nodesFail && node !== site ? node : refuse('a cut has a node fail that its site need not outlive');
  }

  private classesAfter(name: unknown): Classes {
    if (this.lastRisk === undefined || this.lastRisk[0] !== name) {
      const risk =
        this.block.risks.find((own) => own.name === name) ?? refuse('a cut names a risk that the block lacks');
      this.lastRisk = [name, classesOf(risk.classes())];
    }
    return this.lastRisk[1];
  }

  private junction(value: unknown): Row {
    const { block, graph } = this;
    const fields = object(value, 'a junction row', ['kind', 'vertex', 'edge']);
    const vertex = integer(fields.vertex, 'a junction', 1, block.vertexCount - 1);
    const { firstArc, arcs: arcsAt } = graph.adjacency;
    const edges = Array.from(arcsAt.subarray(firstArc[vertex], firstArc[vertex + 1]), (arc) => arc >> 1);
    if (block.ways[vertex] > 0 || !edges.includes(fields.edge as number))
      refuse('a junction row needs a junction and its edge');
    const arcs = edges.flatMap((edge) => [2 * edge, 2 * edge + 1]);
    return { arcs, coefficients: arcs.map((arc) => (arc >> 1 === fields.edge ? -1 : 1)), demand: 0 };
  }

  private parity(value: unknown): Row {
    const fields = object(value, 'a parity row', ['kind', 'sources', 'capped']);
    const sums = new Map<number, number>();
    const bounded = (sum: number): number => (Math.abs(sum) <= MOST ? sum : refuse('a parity row is too large'));
    const count = (arc: number, coefficient: number): unknown =>
      sums.set(arc, bounded((sums.get(arc) ?? 0) + coefficient));
    let demand = 0;
    for (const source of integers(fields.sources, "a parity row's sources", 0, this.rows.length - 1)) {
      const row = this.rows[source];
      row.arcs.forEach((arc, i) => count(arc, row.coefficients[i]));
      demand = bounded(demand + row.demand);
    }
    for (const edge of integers(fields.capped, 'capped edges', 0, this.graph.costs.length - 1)) {
      count(2 * edge, -1);
      count(2 * edge + 1, -1);
      demand--;
    }
    const halves = [...sums].map(([arc, sum]) => [arc, Math.ceil(sum / 2)]).filter(([, half]) => half !== 0);
    return {
      arcs: halves.map(([arc]) => arc),
      coefficients: halves.map(([, half]) => half),
      demand: Math.ceil(demand / 2),
    };
  }
}

function classesOf(labels: ArrayLike<number>): Classes {
  const sizes = new Map<number, number>();
  for (let v = 0; v < labels.length; v++) if (labels[v] >= 0) sizes.set(labels[v], (sizes.get(labels[v]) ?? 0) + 1);
  return { labels, sizes };
}
