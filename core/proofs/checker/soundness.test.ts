// Random witnesses, well-formed or nearly so, against brute force and against the definitions.
import { generate } from '../../graph/generators/generators';
import { buildGraph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { bruteForceOptimum } from '../../testing/brute-force';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, pairsOf, smallTwoConnectedGraphs } from '../../testing/small-graphs';
import { edgesOf } from '../certificate/testing/sample';
import { applyDeletions } from './blocks/ears';
import { boundFromPockets } from './counted/pockets';
import { boundFromWitness } from './witness';

const range = (length, entry = (i) => i) => Array.from({ length }, (_, i) => entry(i));

function unlessRefused(check) {
  try {
    return check();
  } catch (error) {
    if (error.code !== 'invalid-certificate') throw error;
    return undefined;
  }
}

function randomRows(n, random) {
  const weight = () => Math.max(0, random.below(5) - 2);
  const someSets = (count) => {
    const setOf = range(n, () => random.below(count + 1 + random.below(3)));
    return range(count, (set) => range(n).filter((v) => setOf[v] === set));
  };
  const sets = random.below(6);
  const parent = range(sets, (set) => set + 1 + random.below(2)).map((set) => (set < sets ? set : -1));
  return {
    kind: 'rows',
    denominator: 1 + random.below(4),
    vertexWeights: range(n, weight),
    nested: { setOfVertex: range(n, () => random.below(sets + 1) - 1), parent, weights: range(sets, weight) },
    cuts: range(random.below(3), () => ({ weight: weight(), set: someSets(1)[0] })),
    splits: range(random.below(2), () => ({ weight: 1, centre: random.below(n), sets: someSets(1 + random.below(3)) })),
  };
}

/** Undefined if a row is not one that the format allows. */
function boundByDefinition(graph, { denominator, vertexWeights, nested, cuts, splits }) {
  const n = graph.vertexCount;
  const holds = (set, inner) => inner >= 0 && (inner === set || holds(set, nested.parent[inner]));
  const allCuts = [
    ...vertexWeights.map((weight, v) => ({ weight, set: [v] })),
    ...nested.weights.map((weight, set) => ({
      weight,
      set: range(n).filter((v) => holds(set, nested.setOfVertex[v])),
    })),
    ...cuts,
  ];
  const rows = [
    ...allCuts.map(({ weight, set }) => ({ weight, sets: [set], side: 2 })),
    ...splits.map((row) => ({ ...row, side: row.sets.length })),
  ];
  const isValid = ({ centre, sets }) =>
    sets.every((set) => set.length > 0 && !set.includes(centre)) &&
    range(n).some((v) => v !== centre && !sets.flat().includes(v));
  if (!rows.every(isValid)) return undefined;
  let value = rows.reduce((sum, row) => sum + row.weight * row.side, 0);
  for (const [u, v] of pairsOf(graph)) {
    const counting = rows.filter(
      ({ centre, sets }) => u !== centre && v !== centre && sets.some((set) => set.includes(u) !== set.includes(v)),
    );
    value -= Math.max(0, counting.reduce((load, row) => load + row.weight, 0) - denominator);
  }
  return Math.max(0, Math.ceil(value / denominator));
}

test('rows give the bound that the definition gives, and never more than the optimum', () => {
  const random = new Random(1);
  let accepted = 0;
  for (const graph of smallTwoConnectedGraphs(7)) {
    const optimum = bruteForceOptimum(graph);
    for (let trial = 0; trial < 20; trial++) {
      const rows = randomRows(graph.vertexCount, random);
      const bound = unlessRefused(() => boundFromWitness({ edges: edgesOf(graph), survive: 'nodes' }, rows, 1));
      if (bound !== boundByDefinition(graph, rows) || bound > optimum)
        throw new Error(`bound ${bound} from ${JSON.stringify([pairsOf(graph), rows])}`);
      if (bound !== undefined) accepted++;
    }
  }
  expect(accepted).toBeGreaterThan(2000);
});

test('deep nested sets and a hub in every row give the bound that the definition gives', () => {
  const random = new Random(2);
  const n = 200;
  const graph = generate('wheel', n, 1);
  const parent = range(n - 2, (set) => set + 1 + random.below(3)).map((set) => (set < n - 2 ? set : -1));
  const rows = {
    kind: 'rows',
    denominator: 300,
    vertexWeights: range(n, () => random.below(200)),
    nested: {
      setOfVertex: range(n, (v) => (v < n - 2 ? v : -1)),
      parent,
      weights: range(n - 2, () => random.below(9)),
    },
    cuts: range(20, (v) => ({ weight: 1, set: [v, n - 1] })),
    splits: range(n - 3, (v) => ({ weight: 3, centre: n - 1, sets: [[v], [v + 1]] })),
  };
  expect(boundFromWitness({ edges: edgesOf(graph), survive: 'nodes' }, rows, 1)).toBe(boundByDefinition(graph, rows));
  // A bound cut off at 0 would agree whatever the loads were.
  expect(boundByDefinition(graph, rows)).toBeGreaterThan(0);
});

test('no pockets that pass show more than the optimum', () => {
  const random = new Random(3);
  const acceptedWith = [0, 0, 0];
  for (let seed = 0; seed < 400; seed++) {
    const graph = generate('short-ears', 5 + (seed % 6), seed);
    const { vertexCount: n, firstArc, arcHead } = buildGraph(graph);
    const [edges, optimum] = [edgesOf(graph), bruteForceOptimum(graph)];
    const neighbours = (v) => [...arcHead.subarray(firstArc[v], firstArc[v + 1])];
    const corners = range(n)
      .flatMap((w) => [neighbours(w), neighbours(w).reverse()].map(([v, y]) => [v, w, y]))
      .filter(([, w]) => neighbours(w).length === 2 || seed % 9 === 0);
    for (let trial = 0; trial < 40 && corners.length > 0; trial++) {
      const pockets = range(1 + random.below(3), () => corners[random.below(corners.length)]);
      const pocketOfVertex = range(n, () => -1);
      pockets.forEach(([v, , y], pocket) => {
        const reached = new Set([neighbours(v)[random.below(neighbours(v).length)]]);
        for (const u of reached)
          for (const next of neighbours(u)) if (next !== v && next !== y && random.below(12) > 0) reached.add(next);
        for (const u of reached) pocketOfVertex[u] = pocket;
      });
      const bound = unlessRefused(() => boundFromPockets(edges, { kind: 'pockets', pockets, pocketOfVertex }));
      if (bound === undefined) continue;
      expect(bound).toBeLessThanOrEqual(optimum);
      acceptedWith[pockets.length - 1]++;
    }
  }
  expect(acceptedWith[0]).toBeGreaterThan(100);
  expect(acceptedWith[1]).toBeGreaterThan(0);
});

test('no deletions that pass, and leave the graph 2-connected, change the optimum', () => {
  let checked = 0;
  for (const graph of smallTwoConnectedGraphs(8).filter(({ edgeCount }) => edgeCount <= 11)) {
    const edges = edgesOf(graph);
    const arcs = pairsOf(graph).flatMap(([u, v]) => [
      [u, v],
      [v, u],
    ]);
    let walks = arcs;
    while (walks[0].length < 5)
      walks = walks.flatMap((walk) =>
        arcs.filter(([u, v]) => u === walk.at(-1) && v !== walk.at(-2)).map(([, v]) => [...walk, v]),
      );
    const allowed = walks.filter(
      (walk) =>
        walk[2] < walk[3] && edges.find(walk[4], walk[0]) >= 0 && unlessRefused(() => applyDeletions(edges, [walk])),
    );
    for (const deletions of allowed.flatMap((first, i) => [
      [first],
      ...allowed.slice(0, i).map((second) => [first, second]),
    ])) {
      const pairs = [];
      unlessRefused(() => applyDeletions(edges, deletions))?.forEach((u, v) => pairs.push([u, v]));
      const reduced = graphOf(graph.vertexCount, pairs);
      if (!isTwoConnected(reduced)) continue;
      expect(bruteForceOptimum(reduced)).toBe(bruteForceOptimum(graph));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(50);
});
