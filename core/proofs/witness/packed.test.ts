import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pointSet } from '../../bounds/testing/hard-instances';
import { checkedBound } from '../../bounds/testing/harness';
import { Random } from '../../graph/random';
import { graphOf } from '../../testing/small-graphs';
import { decodeProof, encodeProof } from './packed';
import { readWitness, spellWitness } from './spell-witness';

// Two blocks: a graph with a tree, and a point set with a narrowing and parity rows. Never regenerate it.
const fixture = JSON.parse(readFileSync(join(__dirname, 'testing/proof-v2.json'), 'utf8'));
const stored = Int32Array.from(fixture.proof);

describe('a stored proof of version 2', () => {
  test('still proves its bounds, and spells as it did', () => {
    const [first, second] = decodeProof(stored).proofs.map((proof) => proof!.witness!);
    const points = pointSet(new Random(1), fixture.points.length / 3, 'nodes');
    points.pairs!.space!.points.set(fixture.points);
    const bare = { ...points, graph: graphOf(fixture.points.length / 3, []), costs: new Float64Array(0) };
    const priced = {
      graph: graphOf(6, fixture.edges),
      costs: Float64Array.from(fixture.costs),
      survive: 'nodes' as const,
    };
    expect([checkedBound(priced, first), checkedBound(bare, second)]).toEqual(fixture.bounds);
    expect([spellWitness(first, 6), spellWitness(second, 0)]).toEqual(fixture.witnesses);
  });

  test('packs to the same integers after the head, also from its spelling', () => {
    const { vertices, proofs } = decodeProof(stored);
    const body = (packed: Int32Array) => packed.slice(2 + packed[1]);
    expect(body(encodeProof({ vertices, proofs }))).toEqual(stored.slice(1));
    const reread = proofs.map((proof, block) => ({ ...proof!, witness: readWitness(fixture.witnesses[block]) }));
    expect(body(encodeProof({ vertices, proofs: reread }))).toEqual(stored.slice(1));
  });

  test('is refused when it is cut short', () => {
    for (const missing of [1, 2, 10, 50]) {
      expect(() => decodeProof(stored.subarray(0, -missing))).toThrow(
        expect.objectContaining({ code: 'corrupt-payload' }),
      );
    }
  });
});
