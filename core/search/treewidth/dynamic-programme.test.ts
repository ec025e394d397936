import { generate } from '../../graph/generators/generators';
import { buildGraph } from '../../graph/graph';
import { Pacer } from '../../graph/pacer';
import { Random } from '../../graph/random';
import { costOf } from '../../problem/instance';
import { firstAnswer } from '../first-answer';
import { kernelOfInstance } from '../kernels/condense';
import { writeBack } from '../kernels/kernel';
import { cheapestCost, improve, isValid, randomInstance } from '../testing/instances';
import { DynamicProgramme } from './dynamic-programme';
import { eliminate } from './elimination';

test.each(['nodes', 'links'])('where %s fail, the search along a tree agrees with brute force', (survive) => {
  const random = new Random(1);
  let searched = 0;
  for (let trial = 0; trial < 30; trial++) {
    const instance = randomInstance(random, 5 + random.below(4), 3 + random.below(4), survive);
    const answer = firstAnswer(instance);
    const kernel = kernelOfInstance(instance, answer);
    const elimination = kernel && eliminate(kernel.graph, kernel.graph.vertexCount, new Pacer());
    if (elimination === undefined) continue;
    const search = new DynamicProgramme(kernel, elimination).run(Infinity);
    let next = search.next();
    while (!next.done) next = search.next();
    writeBack(kernel, next.value, answer);
    expect([isValid(instance, answer), costOf(instance, answer)]).toEqual([true, cheapestCost(instance)]);
    searched++;
  }
  expect(searched).toBeGreaterThan(20);
});

test.each(['halin', 'sierpinski'])('the Hamiltonian cycle of a %s graph is found', async (family) => {
  const graph = buildGraph(generate(family, 1100, 1, { shuffle: true }));
  const block = await improve({ graph, survive: 'nodes' }, { rounds: 200 });
  expect(block.cost).toBe(graph.vertexCount);
});

test('a grid is too wide', () => {
  const graph = buildGraph(generate('grid', 100, 1));
  expect(eliminate(graph, graph.vertexCount, new Pacer())).toBeUndefined();
});
