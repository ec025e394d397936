// False proofs that a graph has no Hamiltonian cycle, made from true ones for a graph that has one edge less.
import { Random } from '../../graph/random';
import { boundFromWitness } from '../../proofs/checker/witness';
import { spellWitness } from '../../proofs/witness/spell-witness';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { tabulateSweep } from '../sweep/tables';
import { checkedBlock, complete, PETERSEN } from '../testing/harness';
import { petersen, search } from './testing/graphs';

const range = (length) => Array.from({ length }, (_, i) => i);
const byClauses = (graph) => spellWitness(search(graph), graph.vertexCount);
const bySweep = (graph, vertices = Int32Array.from(range(graph.vertexCount))) =>
  spellWitness(complete(tabulateSweep(graph, { vertices, width: graph.vertexCount, states: 0 })), graph.vertexCount);

function faultOf(instance, witness, version?) {
  try {
    boundFromWitness(checkedBlock(instance), witness, version);
    return 'accepted';
  } catch (error) {
    if (error.code !== 'invalid-certificate') throw error;
    return error.message;
  }
}

function damaged(witness, random) {
  const copy = JSON.parse(JSON.stringify(witness));
  const fields = Object.keys(copy).filter((field) => field !== 'kind' && copy[field].length > 0);
  const pick = (list) => list[random.below(list.length)];
  for (let blows = 1 + random.below(3); blows > 0; blows--) {
    const outer = copy[pick(fields)];
    const list = Array.isArray(outer[0]) && random.below(5) > 0 ? pick(outer) : outer;
    const at = random.below(list.length);
    pick([
      () => list.splice(at, 1),
      () => list.splice(at),
      () => list.splice(at, 0, pick(list) ?? 0),
      () => (list[at] = pick(list) ?? 1),
      () => (list[at] = Array.isArray(list[at]) ? [] : -list[at] || 1),
      () => (list[at] = Array.isArray(list[at]) ? list[at].toReversed() : random.below(20) - 3),
    ])();
    if (outer.length === 0) break;
  }
  return copy;
}

test('no damage makes a proof pass for a Hamiltonian graph', () => {
  const random = new Random(1);
  const faults = new Set();
  for (let trial = 0; trial < 30; trial++) {
    const graph = trial % 3 === 0 ? petersen(11) : PETERSEN;
    const [n, m] = [graph.vertexCount, graph.edgeCount];
    const larger = graphOf(n, [...pairsOf(graph), [0, 2]]);
    expect(search(larger)).toBeInstanceOf(Uint8Array);

    // All that is false is a first clause, which skips the new edge.
    const proof = byClauses(graph);
    proof.edges.push(0, 2);
    proof.clauses.unshift([-(m + 1)]);
    proof.hints = [
      [],
      ...proof.hints.map((hints) => hints.map((hint) => (hint < proof.cuts.length ? hint : hint + 1))),
    ];
    proof.hints[0] = range(12).map(() => random.below(m + 1 + proof.cuts.length) - m - 1);
    const forged = [proof];
    // Every step is true, up to the edge that closes the cycle.
    if (graph === PETERSEN) forged.push(bySweep(larger, random.shuffle(Int32Array.from(range(n)))));
    forged[1]?.tables.at(-1).splice(0);
    for (const witness of forged) {
      for (let blow = 0; blow < 25; blow++)
        faults.add(faultOf(larger, blow === 0 ? witness : damaged(witness, random)));
    }
  }
  expect(faults).not.toContain('accepted');
  for (const kind of [/does not follow/, /lacks a state/, /may close/, /not the block's/, /must be empty/]) {
    expect([...faults]).toContainEqual(expect.stringMatching(kind));
  }
});

describe('on a square with a diagonal', () => {
  const edges = [0, 1, 1, 2, 2, 3, 3, 0, 0, 2];
  const square = graphOf(
    4,
    range(5).map((e) => edges.slice(2 * e, 2 * e + 2)),
  );
  test.each([
    ['an empty cut', { cuts: [[]], hints: [[0]] }, /from 1 to n - 1/],
    ['a cut of all vertices', { cuts: [[0, 1, 2, 3]], hints: [[0]] }, /from 1 to n - 1/],
    ['a cut that repeats a vertex', { cuts: [[0, 0]], hints: [[0]] }, /twice/],
    ['a clause that is its own hint', { hints: [[0]] }, /a hint/],
    ['the whole cycle as a subcycle', { hints: [[-1, -2, -3, -4]] }, /does not follow/],
    ['a clause taken for a fact', { clauses: [[5, 1], []], hints: [[], [0]] }, /clause 1 does not follow/],
    ['a proof that stops early', { clauses: [[1]] }, /must be empty/],
    ['an edge left out', { edges: edges.slice(2) }, /10 entries/],
    ['an edge in place of another', { edges: [0, 2, ...edges.slice(2)] }, /not the block's/],
  ])('%s is refused', (_, fields, fault) => {
    expect(faultOf(square, { kind: 'clauses', edges, cuts: [], clauses: [[]], hints: [[]], ...fields })).toMatch(fault);
  });
});

test('a true proof needs its hints and each state, counted links, and version 2', () => {
  const [clauses, sweep] = [byClauses(PETERSEN), bySweep(PETERSEN)];
  expect(faultOf(PETERSEN, { ...clauses, hints: clauses.hints.map(() => []) })).toMatch(/does not follow/);
  sweep.tables.slice(0, -1).forEach((table, index) => {
    expect(faultOf(PETERSEN, { ...sweep, tables: sweep.tables.with(index, table.slice(1)) })).toMatch(/lacks a state/);
  });
  const lopsided = {
    states: [...sweep.states, [1, 1]],
    tables: sweep.tables.with(0, [...sweep.tables[0], sweep.states.length]),
  };
  expect(faultOf(PETERSEN, { ...sweep, ...lopsided })).toMatch(/does not pair/);
  for (const witness of [clauses, sweep]) {
    expect(faultOf(PETERSEN, witness)).toBe('accepted');
    expect(faultOf(PETERSEN, witness, 1)).toMatch(/no known kind/);
    expect(faultOf({ graph: PETERSEN, survive: 'nodes', costs: new Float64Array(15) }, witness)).toMatch(
      /counted links/,
    );
  }
});
