import { listAt } from '../../graph/int-list';
import { Random } from '../../graph/random';
import { shareOf } from '../../testing/sweeps';
import { decomposeSites } from './decompose';
import { servesSites } from './serves';
import { randomCase, servesByDefinition } from './testing/cases';

test('edges serve the whole exactly if they hold the bridges and serve each block', () => {
  const seen = { served: 0, failed: 0, withExceptions: 0 };
  for (let seed = 1; seed <= shareOf(1500); seed++) {
    const example = randomCase(seed, {
      mostVertices: 8,
      mostEdges: 14,
      leastRisks: seed % 4,
      riskSizes: 2 + (seed % 9),
    });
    const { bridges, blocks } = decomposeSites(example.network, example.requirement);
    if (blocks.some(({ risks }) => risks.some(({ exceptions }) => exceptions.length > 0))) seen.withExceptions++;
    const random = new Random(seed);
    for (let dropped = 0; dropped < 8; dropped++) {
      const kept = example.costs.map(() => Number(random.below(20) >= dropped));
      const hasAll = (edges: Int32Array) => edges.every((e) => kept[e] === 1);
      const byBlocks = blocks.every((block) => {
        const answer = new Uint8Array(block.graph.edgeCount).map((_, e) => Number(hasAll(listAt(block.chains, e))));
        return servesSites(block, answer);
      });
      const truth = servesByDefinition(example, kept);
      if ((byBlocks && hasAll(bridges)) !== truth) throw new Error(`seed ${seed}: ${kept} should be ${truth}`);
      seen[truth ? 'served' : 'failed']++;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(shareOf(100));
});

test('a chain of junctions is one edge, and a dead end goes', () => {
  const ends = Int32Array.of(0, 1, 1, 2, 2, 3, 3, 0, 1, 4);
  const requirement = { survive: 'both', ways: Uint8Array.of(0, 0, 2, 0, 0), hubs: Int32Array.of(0) } as const;
  const { bridges, blocks } = decomposeSites({ vertexCount: 5, ends }, requirement);
  expect(bridges).toHaveLength(0);
  expect(blocks.map(({ vertices, chains }) => [[...vertices], [...chains.items]])).toEqual([
    [
      [0, 2],
      [1, 0, 2, 3],
    ],
  ]);
});

test('a risk that is no worse than a single link is left out, so nested ones list no exceptions', () => {
  // A ladder whose two rails share a duct between each two rungs.
  const ends = Int32Array.of(0, 2, 1, 3, 2, 4, 3, 5, 2, 3, 4, 5);
  const risks = [0, 2].map((e) => ({ name: `duct ${e}`, edges: Int32Array.of(e, e + 1) }));
  const { blocks } = decomposeSites({ vertexCount: 6, ends }, { survive: 'both', hubs: Int32Array.of(0, 1), risks });
  expect(blocks.map((block) => block.risks)).toEqual([[]]);
});
