import { buildGraph, type Graph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { isTwoConnected } from '../../testing/connectivity';
import { MultiplierMethod } from '../first-order/multiplier-method';
import { buildModel, type Model } from '../lp/model';
import { demandOf, RowEdges } from '../lp/rows';
import { allAnswers, complete, randomBlock, survives } from '../testing/harness';
import { CUTS } from './cuts';
import { findLazyRows } from './lazy-rows';
import { findParityRows } from './parity';
import { PartitionFinder } from './partition';
import { buildSupport } from './separator';
import { SPLITS } from './splits';

const [NODES, LINKS] = [{ survive: 'nodes' }, { survive: 'links' }] as const;

/** Each way to part 0 … n - 1, as the part of each. */
function partitions(n: number): number[][] {
  let all: number[][] = [[]];
  for (let i = 0; i < n; i++) {
    all = all.flatMap((parts) => Array.from({ length: Math.max(-1, ...parts) + 2 }, (_, part) => [...parts, part]));
  }
  return all;
}

function crossing(graph: Graph, values: ArrayLike<number>, partOf: (v: number) => number, centre = -1) {
  let sum = 0;
  for (let e = 0; e < graph.edgeCount; e++) {
    const [u, v] = [graph.ends[2 * e], graph.ends[2 * e + 1]];
    if (u !== centre && v !== centre && partOf(u) !== partOf(v)) sum += values[e];
  }
  return sum;
}

function hasViolatedCut(graph: Graph, values: ArrayLike<number>) {
  for (let set = 1; set < 2 ** (graph.vertexCount - 1); set++) {
    if (crossing(graph, values, (v) => (set >> v) & 1) < 2) return true;
  }
  return false;
}

function hasViolatedSplit(graph: Graph, values: ArrayLike<number>, ways: number[][]) {
  for (let centre = 0; centre < graph.vertexCount; centre++) {
    if (
      ways.some((parts) => crossing(graph, values, (v) => parts[v - Number(v > centre)], centre) < Math.max(...parts))
    )
      return true;
  }
  return false;
}

function newRows(model: Model) {
  return Array.from({ length: model.rowCount - model.degreeRowCount }, (_, i) => model.degreeRowCount + i);
}

test('cuts and splits are found exactly when brute force finds one', () => {
  const random = new Random(1);
  const ways = partitions(6);
  const seen = { cut: 0, split: 0, neither: 0 };
  for (let trial = 0; trial < 400; trial++) {
    const graph = randomBlock(random, 7, 1 + random.below(6), 2);
    const model = complete(buildModel({ graph, survive: 'nodes' }));
    const x = Array.from({ length: model.columnCount }, () => [0, 0.25, 0.5, 0.75, 1, 1, 1][random.below(7)]);
    const round = { model, x, random, tolerance: 0.03, includesLargeRows: true, parity: false };
    const support = buildSupport(round);
    complete(CUTS.separate(round, support));
    const cut = hasViolatedCut(graph, model.spread(x));
    expect(newRows(model).length > 0).toBe(cut);
    if (!cut) complete(SPLITS.separate(round, support));
    const split = !cut && hasViolatedSplit(graph, model.spread(x), ways);
    expect(newRows(model).length > 0).toBe(cut || split);
    seen[cut ? 'cut' : split ? 'split' : 'neither']++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
});

test('every row that is found holds for every answer, whatever the solution and the reach', () => {
  const random = new Random(2);
  const found = { ofSets: 0, parity: 0 };
  for (let trial = 0; trial < 60; trial++) {
    const graph = randomBlock(random, 8 + random.below(5), 3 + random.below(3));
    const model = complete(buildModel({ graph, survive: 'nodes' }));
    const solver = new MultiplierMethod(model);
    for (let round = 0; round < 6; round++) {
      complete(solver.iterate(1 + random.below(40)));
      const x = round % 2 === 0 ? solver.x : solver.x.map(() => random.below(5) / 4);
      const limits = { reach: 1 + random.below(15), tolerance: 0.03 };
      const before = model.rowCount;
      const near = {
        model,
        x,
        random,
        tolerance: 0.03,
        includesLargeRows: false,
        parity: false,
        reach: limits.reach / 100,
      };
      for (const separator of [CUTS, SPLITS]) complete(separator.separate(near, buildSupport(near)));
      const ofSets = model.rowCount;
      complete(findParityRows(model, x, limits, random));
      found.ofSets += ofSets - before;
      found.parity += model.rowCount - ofSets;
    }
    const answers = allAnswers(graph).map((answer) => model.columnValues(answer));
    expect(newRows(model).filter((row) => answers.some((answer) => model.slack(row, answer) < 0))).toEqual([]);
  }
  expect(Math.min(found.ofSets, found.parity)).toBeGreaterThan(100);
});

test('a set of edges has lazy rows exactly when it is not 2-connected, and violates each', () => {
  const random = new Random(3);
  let sound = 0;
  for (let trial = 0; trial < 500; trial++) {
    const graph = randomBlock(random, 4 + random.below(20), random.below(30));
    const dropped = random.fraction() / 2;
    const mask = Uint8Array.from({ length: graph.edgeCount }, () => Number(random.fraction() > dropped));
    const rows = [...findLazyRows(graph, mask, NODES)];
    expect(rows.length === 0).toBe(isTwoConnected(graph, mask));
    sound += Number(rows.length === 0);
    for (const row of rows) {
      const edges = [...new RowEdges(graph).of(row).view()];
      expect(edges.filter((e) => mask[e]).length).toBeLessThan(demandOf(row, NODES));
      expect(edges.length).toBeGreaterThanOrEqual(demandOf(row, NODES));
    }
  }
  expect(sound).toBeGreaterThan(50);
});

test('the pebble game finds the cheapest partition', () => {
  const random = new Random(4);
  const [n, price] = [6, 10];
  const ways = partitions(n);
  const finder = new PartitionFinder(n);
  for (let trial = 0; trial < 400; trial++) {
    const edges = Array.from({ length: random.below(16) }, () => [
      random.below(n),
      random.below(n),
      1 + random.below(price),
    ]);
    const cost = (parts: number[]) =>
      edges.reduce((sum, [u, v, weight]) => sum + (parts[u] === parts[v] ? 0 : weight), 0) -
      price * new Set(parts).size;
    finder.solve(n, Int32Array.from(edges.flat()), price);
    expect(cost(Array.from({ length: n }, (_, node) => finder.partOf(node)))).toBe(Math.min(...ways.map(cost)));
  }
});

test('against link failures, a set of edges has lazy rows exactly when it does not survive, and violates each', () => {
  const random = new Random(5);
  let sound = 0;
  for (let trial = 0; trial < 300; trial++) {
    const { vertexCount, ends } = randomBlock(random, 4 + random.below(12), random.below(15));
    const graph = buildGraph({ vertexCount, ends: Int32Array.from([...ends, ...ends.subarray(0, 8)]) });
    const dropped = random.fraction() / 2;
    const mask = Uint8Array.from({ length: graph.edgeCount }, () => Number(random.fraction() > dropped));
    const rows = [...findLazyRows(graph, mask, LINKS)];
    expect(rows.length === 0).toBe(survives({ graph, survive: 'links' }, mask));
    sound += Number(rows.length === 0);
    for (const row of rows) {
      expect(
        new RowEdges(graph)
          .of(row)
          .view()
          .filter((e) => mask[e]).length,
      ).toBeLessThan(2);
    }
  }
  expect(sound).toBeGreaterThan(50);
});
