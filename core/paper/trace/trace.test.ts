import { join } from 'node:path';
import { LEMMA_CASES } from '../../base/events';
import { networkFromEdges, readGraph } from '../../formats/reading/read';
import { generate } from '../../graph/generators/generators';
import { droppedPairs, keptPairs } from '../../network/pairs';
import { solve } from '../../solver/solve';
import { Recorder } from './recorder';
import { tracePaper } from './trace';

function named(family, n, seed) {
  const { ends } = generate(family, n, seed, { shuffle: true });
  return networkFromEdges(
    Array.from({ length: ends.length / 2 }, (_, e) => [`n${ends[2 * e]}`, `n${ends[2 * e + 1]}`]),
  );
}

const linkOf = (pair) => pair.toSorted().join(' ');
const linksOf = (ear) => ear.slice(1).map((id, i) => linkOf([ear[i], id]));

/** From the lines alone: each block's last ears, and the edges that Lemma 4 deleted. */
function replay(lines) {
  const [blocks, deleted] = [[], []];
  for (const line of lines) {
    if (line.ears !== undefined) {
      expect(Object.keys(line)).toEqual(['block', 'ears']);
      expect([line.block, line.ears[0][0]]).toEqual([blocks.length, line.ears[0].at(-1)]);
      blocks.push(new Set(line.ears.map(String)));
      continue;
    }
    expect(Object.keys(line)).toEqual(['block', 'lemma', 'case', 'gain', 'before', 'after']);
    if (line.lemma === 'lemma4') {
      deleted.push(linkOf(line.before[0]));
      continue;
    }
    expect(line.before.filter((ear) => !blocks[line.block].delete(String(ear)))).toEqual([]);
    for (const ear of line.after) blocks[line.block].add(String(ear));
    expect(line.before.length - line.after.length).toBe(line.gain);
  }
  return { blocks: blocks.map((ears) => [...ears].map((ear) => ear.split(','))), deleted };
}

test("replaying a trace gives the paper's answer and its events, through every lemma", async () => {
  const seen = new Set();
  // Lemma 8 is rare, and the last graph has it.
  for (const [family, n, seed = 1] of [
    ['short-ears', 3000],
    ['road', 3000],
    ['preferential', 1000],
    ['tiny-blocks', 200],
    ['short-ears', 30, 32],
  ]) {
    const network = named(family, n, seed);
    const events = [];
    const solution = await solve(network, { until: 'paper', onEvent: (event) => events.push(event) });
    const lines = [...tracePaper(network, solution)];
    const { blocks, deleted } = replay(lines);

    const inEars = new Set(blocks.flat().flatMap(linksOf));
    const kept = keptPairs(network, solution);
    const others = kept.filter((pair) => !inEars.has(linkOf(pair)));
    expect([kept.length - others.length, others.length]).toEqual([inEars.size, solution.result.input.bridges]);
    const members = blocks.map((ears) => new Set(ears.flat()));
    expect(others.filter(([u, v]) => members.some((block) => block.has(u) && block.has(v)))).toEqual([]);
    expect(droppedPairs(network, solution).map(linkOf)).toEqual(expect.arrayContaining(deleted));

    const applications = (all) => all.filter(({ lemma }) => lemma).map((one) => [one.block, one.case, one.gain]);
    expect(applications(lines)).toEqual(applications(events));
    for (const { lemma } of lines) if (lemma) seen.add(lemma);
  }
  expect([...seen].sort()).toEqual(['lemma4', 'lemma6', 'lemma7', 'lemma8', 'lemma9']);
});

test('a search that went on from the paper has the same trace', async () => {
  const network = named('short-ears', 100, 2);
  const traceUntil = async (until) => [...tracePaper(network, await solve(network, { until, rounds: 3 }))];
  expect(await traceUntil('improve')).toEqual(await traceUntil('paper'));
});

test('there is no trace with costs, of another network, or of other ears', async () => {
  const network = named('short-ears', 30, 1);
  const priced = await solve(network, { until: 'paper', cost: new Array(network.graph.ends.length / 2).fill(2) });
  expect(() => tracePaper(network, priced)).toThrow("the paper's algorithm did not run");
  const solution = await solve(network, { until: 'paper' });
  expect(() => tracePaper(named('cycle', 5, 1), solution)).toThrow('the solution that solve gave for it');
  solution.result.paper.applications.lemma7++;
  expect(() => tracePaper(network, solution)).toThrow('another version of biconnect');
});

test('a trace that outgrows its limit is refused', () => {
  const recorder = new Recorder('net', 7);
  recorder.lifted(Int32Array.of(0, 1, 2, 3));
  expect(() => recorder.placed(Int32Array.of(0, 1, 2, 4))).toThrow('net: the trace would list more than 7 vertices');
});

test('each graph among the examples of the cases meets the case that it is named for', async () => {
  const network = await readGraph(join(__dirname, '../../../examples/lemma-cases.edges'));
  const lines = [...tracePaper(network, await solve(network, { until: 'paper' }))];
  const met = lines.filter((line) => 'case' in line && line.before[0][0].startsWith(`${line.case}.`));
  expect(met.map((line) => line.case)).toEqual(
    LEMMA_CASES.map((entry) => entry.case).filter((name) => name !== 'shared-end-far'),
  );
});
