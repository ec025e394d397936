import { Random } from '../../graph/random';
import { costOf } from '../../problem/instance';
import { delaunayGraph } from '../../problem/near-pairs';
import { servesSites } from '../../problem/sites/serves';
import { instancesOf, randomCase } from '../../problem/sites/testing/cases';
import { decodeProof, encodeProof } from '../../proofs/witness/packed';
import { shareOf } from '../../testing/sweeps';
import { checkedBound, raiseBound, spelt } from './testing/harness';

/** Tries dropping each edge, for as long as the rest serves. */
function optimumOf(instance): number {
  const answer = new Uint8Array(instance.graph.edgeCount).fill(1);
  const best = (from: number): number => {
    let least = costOf(instance, answer);
    for (let e = from; e < answer.length; e++) {
      answer[e] = 0;
      if (instance.costs[e] > 0 && servesSites(instance, answer)) least = Math.min(least, best(e + 1));
      answer[e] = 1;
    }
    return least;
  };
  return best(0);
}

function* blocks(count: number, size: object) {
  for (let seed = 1; seed <= count; seed++) yield* instancesOf(randomCase(seed, { ...size, leastRisks: seed % 3 }));
}

test('proves the optimum of small blocks, and the checker confirms each bound on the way', async () => {
  for (const instance of blocks(300, { mostVertices: 8, mostEdges: 13 })) {
    const block = await raiseBound(instance);
    const optimum = optimumOf(instance);
    expect([block.certifiedBound, block.cost]).toEqual([optimum, optimum]);
    for (const { bound, witness } of block.offers) expect(checkedBound(instance, spelt(witness))).toBe(bound);
  }
});

test('each bound and hint holds when the search adds pairs between any two steps', async () => {
  const random = new Random(1);
  for (const own of blocks(40, { mostVertices: 30, mostEdges: 70 })) {
    const pairs = { distance: (u, v) => 3 + ((u * v + 7 * (u + v)) % 23) };
    const instance = { ...own, risks: [], pairs };
    const { offers, cost, certifiedBound } = await raiseBound(instance, (block) => {
      const { vertexCount, edgeCount } = block.graph;
      expect(block.hint?.length ?? edgeCount).toBe(edgeCount);
      const [u, v] = [random.below(vertexCount), random.below(vertexCount)];
      if (u !== v) block.addPairs(Int32Array.of(u, v));
    });
    expect(certifiedBound).toBe(cost);
    for (const { bound, witness } of offers) expect(checkedBound(instance, spelt(witness))).toBe(bound);
  }
});

test('with few sites among many points that may all be joined, the first bound is of use', async () => {
  const [count, random] = [700, new Random(1)];
  const points = new Float64Array(3 * count).map((_, i) => (i % 3 === 2 ? 0 : 1e6 * random.fraction()));
  const distance = (u, v) =>
    Math.floor(Math.hypot(points[3 * u] - points[3 * v], points[3 * u + 1] - points[3 * v + 1]));
  const graph = delaunayGraph(count, points);
  const instance = {
    graph,
    costs: Float64Array.from({ length: graph.edgeCount }, (_, e) => distance(graph.ends[2 * e], graph.ends[2 * e + 1])),
    ways: new Uint8Array(count).fill(1, 0, 2),
    survive: 'links',
    risks: [],
    pairs: { distance, space: { points, slack: 1 } },
  };
  const enough = new Error();
  let first;
  await raiseBound(instance, ({ hint, offers }) => {
    [first] = offers;
    if (first ?? hint) throw enough;
  }).catch((error) => expect(error).toBe(enough));
  expect(first.bound).toBeGreaterThan(0.6 * distance(0, 1));
  expect(checkedBound(instance, spelt(first.witness))).toBe(first.bound);
});

describe('on blocks that need every kind of row, and branching', () => {
  const proofs = [];
  beforeAll(async () => {
    for (const instance of blocks(120, { mostVertices: 30, mostEdges: 70 })) {
      const { cost, certifiedBound, offers } = await raiseBound(instance);
      if (cost > 0) proofs.push({ instance, cost, certifiedBound, witness: offers.at(-1).witness });
    }
  });

  test('the bound meets the answer, and is confirmed after packing', () => {
    for (const { instance, cost, certifiedBound, witness } of proofs) {
      const vertices = { starts: Int32Array.of(0, 0), items: new Int32Array(0) };
      const packed = encodeProof({ vertices, proofs: [{ deletions: new Int32Array(0), witness }] });
      expect(certifiedBound).toBe(cost);
      expect(checkedBound(instance, spelt(decodeProof(packed).proofs[0].witness))).toBe(cost);
    }
    const all = JSON.stringify(proofs.map(({ witness }) => spelt(witness)));
    for (const part of ['"parity"', '"junction"', 'failedNode', 'failedRisk', '"out"']) expect(all).toContain(part);
    expect(all).toMatch(/"branch":\[\d/);
  });

  test('no damage makes a witness prove more than the optimum', () => {
    const random = new Random(1);
    const pick = (items) => items[random.below(items.length)];
    const verdicts = { refused: 0, accepted: 0 };
    for (const { instance, cost, witness } of proofs) {
      for (let round = 0; round < shareOf(40); round++) {
        const damaged = { ...spelt(witness), target: cost + random.below(2) * 1000 + 1 };
        let [holder, key] = [damaged, pick(['potentials', 'stages', 'stages', 'denominator'])];
        while (typeof holder[key] === 'object' && Object.keys(holder[key]).length > 0 && random.below(8) > 0) {
          [holder, key] = [holder[key], pick(Object.keys(holder[key]))];
        }
        const old = holder[key];
        if (typeof old === 'number') holder[key] = pick([old + 1, old - 1, 2 * old, 50 * old, 0, random.below(9)]);
        else if (typeof old === 'string') holder[key] = pick(['in', 'out', 'both', 'duct 0']);
        else if (Array.isArray(old)) old.splice(random.below(old.length), 1);
        else delete old.failedNode;
        let bound = 0;
        try {
          bound = checkedBound(instance, damaged);
          verdicts.accepted++;
        } catch (error) {
          expect(error.code).toBe('invalid-certificate');
          verdicts.refused++;
        }
        expect(bound).toBeLessThanOrEqual(cost);
      }
    }
    expect(Math.min(verdicts.refused, verdicts.accepted)).toBeGreaterThan(shareOf(300));
  });
});
