import { numberedNetwork } from '../../network/network';
import { generate } from '../../graph/generators';
import { buildGraph, countEdges, type Graph } from '../../graph/graph';
import { Random } from '../../graph/random';
import { solve } from '../../solve';
import { bruteForceOptimum } from '../../testing/brute-force';
import { isTwoConnected } from '../../testing/connectivity';
import { graphOf, pairsOf } from '../../testing/small-graphs';
import { adopt } from './adopt';
import { CuttingPlanes } from '../lp/cutting-planes';
import { enumerate } from './enumerate';
import { solveMip } from './mip';
import { buildModel } from '../lp/model';
import { narrow } from './narrow';
import { allAnswers, complete, LoneBlock, PETERSEN, randomBlock } from '../testing/harness';

/** The real HiGHS. While `starved` is set, a new instance cannot grow its memory and is asked for more than it has. */
const mockHighs = { starved: false, loads: 0 };
jest.mock('highs', () => async (options: { instantiateWasm: (imports: object, done: unknown) => void }) => {
  mockHighs.loads++;
  const highs = await jest.requireActual('highs')({
    instantiateWasm(imports: Record<string, Record<string, (size: number) => unknown>>, done: unknown) {
      for (const functions of Object.values(imports)) {
        for (const [key, grow] of Object.entries(functions)) if (grow.name.includes('resize_heap')) functions[key] = (size) => !mockHighs.starved && grow(size);
      }
      options.instantiateWasm(imports, done);
    },
  });
  const createModel = (data: object) => {
    const model = highs.createModel(data);
    while (mockHighs.starved) model.addVars(new Float64Array(10_000), new Float64Array(10_000));
    return model;
  };
  return { constants: highs.constants, memoryBytes: highs.memoryBytes, createModel };
});
afterEach(() => (mockHighs.starved = false));

/** Without parity rows, so that branch and bound has something left to do. */
function relax(graph: Graph) {
  const block = new LoneBlock(graph);
  const planes = new CuttingPlanes(block, complete(buildModel(block)), 1);
  complete(planes.certify());
  const ask = (target: number, budget = Infinity) => solveMip({ model: narrow(planes.model, planes.dual, target), near: undefined, budget, seed: 1 }, block);
  return { block, planes, ask };
}

function subdivide(graph: Graph, random: Random) {
  const pairs = pairsOf(graph);
  const [[u, v]] = pairs.splice(random.below(pairs.length), 1);
  return graphOf(graph.vertexCount + 1, [...pairs, [u, graph.vertexCount], [v, graph.vertexCount]]);
}

test('HiGHS is not loaded for tiny blocks', async () => {
  const { result } = await solve(numberedNetwork('blocks', generate('tiny-blocks', 500, 1)));
  expect(result.optimal).toBe(true);
  expect((await solve(numberedNetwork('Petersen', PETERSEN))).result.optimal).toBe(true);
  expect(mockHighs.loads).toBe(0);
});

test('narrowing keeps every answer within the target', () => {
  const random = new Random(7);
  let fixedColumns = 0;
  for (let trial = 0; trial < 40; trial++) {
    const graph = randomBlock(random, 9 + random.below(3), 4);
    const { planes: { model, dual } } = relax(graph);
    const target = bruteForceOptimum(graph) + random.below(2);
    const { fixed, freeColumns, rows: { matrix, rowLower, rowUpper } } = narrow(model, dual, target);
    fixedColumns += fixed.length - freeColumns.length;
    for (const x of allAnswers(graph).filter((answer) => countEdges(answer) <= target).map((answer) => model.columnValues(answer))) {
      expect(x.every((value, column) => freeColumns.includes(column) || value === fixed[column])).toBe(true);
      const holds = (lower: number, row: number) => {
        let sum = 0;
        for (let i = matrix.starts[row]; i < matrix.starts[row + 1]; i++) sum += matrix.values[i] * x[freeColumns[matrix.indices[i]]];
        return lower <= sum && sum <= rowUpper[row];
      };
      expect([...rowLower].every(holds)).toBe(true);
    }
  }
  expect(fixedColumns).toBeGreaterThan(40);
});

test.each(['HiGHS', 'enumeration'])('%s refutes what the LP cannot, and never the optimum', async (solver) => {
  const random = new Random(8);
  let refuted = 0;
  for (let trial = 0; trial < 20; trial++) {
    const graph = trial % 2 === 0 ? randomBlock(random, 10, 4) : subdivide(subdivide(PETERSEN, random), random);
    const optimum = bruteForceOptimum(graph);
    const { block, planes: { model, dual }, ask: askHighs } = relax(graph);
    const ask = (target: number) => {
      const narrowed = narrow(model, dual, target);
      return solver === 'HiGHS' && narrowed.freeColumns.length > 0 ? askHighs(target) : enumerate(narrowed);
    };
    while (dual.bound < optimum) {
      const outcome = (await ask(optimum - 1))!;
      refuted += Number(outcome.refuted);
      if (outcome.refuted) break;
      const rows = model.rowCount;
      adopt(Uint8Array.from(model.spread(outcome.solution!)), block, model, block);
      expect(model.rowCount).toBeGreaterThan(rows);
    }
    const outcome = (await ask(optimum))!;
    expect(outcome.refuted).toBe(false);
    expect(model.forcedCost + countEdges(outcome.solution!)).toBeLessThanOrEqual(optimum);
  }
  expect(refuted).toBeGreaterThanOrEqual(10);
});

describe('a long run', () => {
  const cubic = buildGraph(generate('cubic', 2000, 1));

  test('ends at the first tick after the deadline, and proves nothing', async () => {
    const { block, ask } = relax(cubic);
    let asked = 0;
    block.expired = () => ++asked >= 100;
    expect(await ask(2000)).toMatchObject({ refuted: false, solution: undefined });
    expect({ asked, warnings: block.warnings }).toEqual({ asked: 100, warnings: [] });
  });

  test('ends when its budget is spent', async () => {
    const { ask } = relax(cubic);
    const [short, long] = [(await ask(2000, 1000))!, (await ask(2000, 11_000))!];
    expect(Math.abs(long.work - short.work - 10_000)).toBeLessThan(100);
  });

  test("passes on what the caller's hooks throw", async () => {
    const { block, ask } = relax(cubic);
    block.expired = () => {
      throw new Error('from a hook');
    };
    await expect(ask(2000)).rejects.toThrow('from a hook');
    expect(block.warnings).toEqual([]);
  });
});

test('running out of memory costs the proof, but neither the answer nor the next job', async () => {
  // With no rounds of the improver, only HiGHS can better the paper's answer.
  const network = numberedNetwork('grid', generate('grid', 81, 1, { shuffle: true }));
  mockHighs.starved = true;
  const { result, keptEdges } = await solve(network, { rounds: 0, timeLimit: 100 });
  expect(result).toMatchObject({ optimal: false, lowerBound: 82, warnings: [expect.stringContaining('HiGHS failed')] });
  expect(isTwoConnected(network.graph, keptEdges)).toBe(true);

  mockHighs.starved = false;
  expect((await solve(network, { rounds: 0, timeLimit: 100 })).result).toMatchObject({ kept: 82, optimal: true, warnings: [] });
});
