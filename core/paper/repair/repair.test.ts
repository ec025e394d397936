import { LEMMA_CASES } from '../../base/events';
import { bruteForceEvenEars } from '../../testing/brute-force';
import {
  countEven,
  decompositionViolations,
  propertyPViolations,
  threeEarViolations,
  unpack,
} from '../testing/checkers';
import { graphOfPaths, packedPaths, paths, spell } from '../testing/notation';
import { repairAndRecord } from '../testing/run-paper';

// The case, the property that fails, the ears, the trivial ears, each step with its gain, and the ears that the lemma prescribes.
const EXAMPLES = [
  ['distinct-ends', 'E2', '01230 3450 2673', '47', 'distinct-ends 1', '01230 054762'],
  ['shared-end-near', 'E2', '01230 2453 3670', '47 57', 'shared-end-near 1', '01230 245763'],
  ['shared-end-far', 'E2', '01230 3451 1672', '47 56', 'shared-end-far 1', '01230 156743'],
  ['shared-end-outside', 'E2', '01230 1452 2673', '47 05', 'shared-end-outside 1', '01230 054762'],
  ['shared-end-swapped', 'E2', '01230 0453 3670', '56 27', 'shared-end-swapped 1', '01230 045672'],
  ['inner', 'E3', '01230 3451 465', '', 'inner 1', '01230 15643'],
  ['start', 'E3', '01230 3450 5670', '', 'start 1', '01230 076543'],
  ['outside', 'E3', '01230 0453 461', '', 'outside 1', '01230 16453'],
  ['far-neighbour', 'E4', '01230 3450 3675', '26 27', 'far-neighbour 1', '01230 267543'],
  ['near-neighbour', 'E4', '01230 0453 3674', '46 17', 'near-neighbour 1', '01230 176453'],
  ['postpone', 'E5', '01230 1450 2675 581', '', 'postpone 0', '01230 0541 185 2675'],
  ['reroute-inner', 'E6', '01230 1453 463', '56', 'reroute-inner 1', '01230 14653'],
  ['reroute-end', 'E6', '01230 0452 065', '46', 'reroute-end 1', '01230 06452'],
  ['reroute-outside', 'E6', '01230 3450 064', '25', 'reroute-outside 1', '01230 06452'],
  ['exchange', 'E7', '01230 3450 365', '16', 'exchange 0, reroute-outside 1', '01230 16543'],
];

function expectRepair(property, ears, trivialEars, expectedSteps, expectedEars) {
  const graph = graphOfPaths(`${ears} ${trivialEars}`);
  expect([...propertyPViolations(graph), ...decompositionViolations(graph, paths(ears))]).toEqual([]);
  expect(countEven(paths(ears))).toBe(bruteForceEvenEars(graph));
  expect(threeEarViolations(graph, paths(ears))).toContainEqual(expect.stringContaining(property));

  const { repaired, steps } = repairAndRecord(graph, packedPaths(ears));
  expect(steps.map((step) => step.join(' ')).join(', ')).toBe(expectedSteps);
  expect(spell(unpack(repaired))).toBe(expectedEars);
  expect([...decompositionViolations(graph, unpack(repaired)), ...threeEarViolations(graph, unpack(repaired))]).toEqual(
    [],
  );
}

test.each(EXAMPLES)('the case %s mends %s', (_, ...example) => expectRepair(...example));

test('every case of Lemmas 6 to 9 has an example in which it fires first', () => {
  const cases = LEMMA_CASES.filter(({ lemma }) => lemma !== 'lemma4').map((entry) => entry.case);
  expect(EXAMPLES.map(([, , , , steps]) => steps.split(' ')[0])).toEqual(cases);
});

test('Lemma 7 takes in a first ear that is a triangle', () => {
  expectRepair('E3', '0120 1340', '', 'start 1', '021340');
});

test('Lemma 7 keeps the first ear closed when Q ends in w', () => {
  expectRepair('E3', '0120 1342', '', 'inner 1', '013420');
});

test('Lemma 8 gives way to Lemma 6 where that applies to Q', () => {
  expectRepair('E4', '01230 3450 3675 1892', '68 27', 'distinct-ends 1, outside 1', '01230 29867543');
});

test('Lemma 8 moves the other attached ears behind the new one', () => {
  expectRepair('E4', '01230 3450 3675 5893', '26 27', 'far-neighbour 1', '01230 267543 3985');
});

test('Lemma 9 takes the even part of a later odd ear, and leaves the odd part in its place', () => {
  expectRepair('E6', '012340 3560 5780 19abc2', '6a', 'reroute-outside 1', '012340 08756a91 2cba');
});

test.each([
  ['starts S with the first ear attached at w', '01230 1453 4673 5892', '', 'reroute-outside 2', '01230 29854673'],
  ['takes the longer part of a later even ear', '01230 1453 4673 189a3', '58', 'reroute-end 1', '01230 14589a3 3764'],
  [
    'leaves an even part of a later even ear in its place',
    '01230 1453 4673 189a3',
    '59',
    'reroute-outside 1',
    '01230 18954673 3a9',
  ],
  ['descends through two later ears', '01230 1453 4673 0892 8ab1', '5b', 'reroute-outside 3', '01230 298ab54673'],
])('Lemma 9 %s', (_, ...example) => expectRepair('E6', ...example));

test('Lemma 6 reports an edge that Lemma 4 should have deleted', () => {
  const ears = '01230 1450 2670';
  expect(() => repairAndRecord(graphOfPaths(`${ears} 46`), packedPaths(ears))).toThrow(/Lemma 4 should have deleted/);
});

test('a nonpendant 3-ear that meets E3 to E7 is left alone', () => {
  const ears = '01230 0452 264';
  const { repaired, steps } = repairAndRecord(graphOfPaths(ears), packedPaths(ears));
  expect([steps, spell(unpack(repaired))]).toEqual([[], ears]);
});
