import { findEdgeAttribute } from '../../network/columns';
import { type Design, designOf, DROPPED, EXISTING } from '../../network/design';
import { verticesNamed } from '../../network/names';
import type { Attribute, Network, TextColumn } from '../../network/network';
import { valueWith } from '../../network/numbers';
import { linkOfRow, rowEnds } from '../../network/rows';
import type { Goal } from '../../problem/goal/goal';
import { linkAmong } from '../../problem/goal/roles';
import { rowsOf, spelling } from '../../problem/goal/which';
import { refuse } from './shape';

/** Some rows, each as its two ends in one number, in order. Loops are left out. */
type Pairs = BigUint64Array;

/** The file that is checked, with its rows' ends as the input's vertices. */
interface Given {
  readonly answer: Network;
  readonly ends: Int32Array;
}

/**
 * Confirms that `answer`, a graph read from a file, has exactly the certified links: as many between each two nodes,
 * new ones included, and the certified ones of parallel links. The paper's problem knows only simple graphs.
 */
export function checkAnswer(
  network: Network,
  verdict: { keptEdges: Uint8Array; design?: Design; options?: Goal },
  answer: Network,
  candidates?: Network,
): void {
  const { fates, newEnds } = designOf(network, verdict);
  const ends = new Int32Array(2 * fates.length);
  ends.set(rowEnds(network));
  ends.set(newEnds, ends.length - newEnds.length);
  const vertexOf = verticesNamed(network, answer.ids);
  // Nodes that the input lacks are numbered after its own.
  const n = network.ids.length;
  const givenEnds = rowEnds(answer).map((v) => (vertexOf[v] < 0 ? n + v : vertexOf[v]));
  const ids = {
    length: n + answer.ids.length,
    get: (v: number) => (v < n ? network.ids.get(v) : answer.ids.get(v - n)),
  };
  const isKeptLink = (row: number): boolean => fates[row] !== DROPPED && linkAmong(network, candidates, row) === row;
  const isGivenLink = (row: number): boolean =>
    verdict.design === undefined ? 2 * row < answer.graph.ends.length : linkOfRow(answer, row) === row;
  const [kept, given] = [pairsOf(ends, isKeptLink), pairsOf(givenEnds, isGivenLink)];
  const at = firstDifference(kept, given);
  // A part of a file that lists both directions may no longer look like one. Row for row, it is still the answer.
  if (
    at >= 0 &&
    firstDifference(
      pairsOf(ends, (row) => fates[row] !== DROPPED),
      pairsOf(givenEnds, () => true),
    ) >= 0
  ) {
    if (at === given.length || kept[at] < given[at])
      refuse(`${answer.name} lacks the kept edge ${named(ids, kept[at])}`);
    const why = given[at] === given[at - 1] ? ' more often than it is kept' : ', which is not a kept one';
    refuse(`${answer.name} has the edge ${named(ids, given[at])}${why}`);
  }
  if (verdict.design)
    checkTwins(network, verdict.design, ends, { answer, ends: givenEnds }, candidates, verdict.options);
}

/**
 * Where a pair has several links, the file's rows are told apart by their attributes. Each must be another of the
 * input's rows, and their links must be the kept ones, or cost the same where no risk sets them apart.
 */
function checkTwins(
  network: Network,
  design: Design,
  ends: Int32Array,
  given: Given,
  candidates?: Network,
  goal: Goal = {},
): void {
  const { fates, costs } = design;
  const sorted = pairsOf(ends, () => true);
  const twinned = new Set(sorted.filter((pair, i) => pair === sorted[i - 1]));
  const rowsAtTwins = (of: Int32Array): number[] =>
    [...Array(of.length / 2).keys()].filter((row) => twinned.has(pairAt(of, row)));
  if (twinned.size === 0) return;
  const [rows, givenRows] = [rowsAtTwins(ends), rowsAtTwins(given.ends)];
  const source = rowsOf(network, candidates);
  const priceName = goal.cost && findEdgeAttribute(candidates ?? network, goal.cost)?.name;
  // An attribute counts if the file has it as the input does. Where we write a column of the same name, the input's is renamed.
  const columns = source.names.flatMap((name) => {
    const { edgeAttributes } = given.answer;
    const theirs = [`input_${name}`, name]
      .map((each) => edgeAttributes.find((column) => column.name === each))
      .find(Boolean);
    if (theirs === undefined) return [];
    const ours = source.find(name)!;
    const known = new Set(rows.map((row) => valueAt(ours, row)));
    return name === priceName || givenRows.every((row) => known.has(valueAt(theirs, row))) ? [{ ours, theirs }] : [];
  });

  const isKept = (row: number): number => Number(fates[row] !== DROPPED);
  const unmatched = new Map<string, number[]>();
  for (const row of rows.toReversed().sort((a, b) => isKept(a) - isKept(b))) {
    const key = JSON.stringify([String(pairAt(ends, row)), ...columns.map(({ ours }) => valueAt(ours, row))]);
    if (!unmatched.has(key)) unmatched.set(key, []);
    unmatched.get(key)!.push(row);
  }
  const matched = givenRows.map((row) => {
    const pair = pairAt(given.ends, row);
    const alike = unmatched.get(JSON.stringify([String(pair), ...columns.map(({ theirs }) => valueAt(theirs, row))]));
    const why =
      alike === undefined
        ? 'with values of none of its links, while its twin is kept'
        : 'twice by the same link, and lacks its twin';
    return alike?.pop() ?? refuse(`${given.answer.name} has the edge ${named(network.ids, pair)} ${why}`);
  });

  const surplus = new Map<string, number>();
  const kindOf = (link: number): string =>
    `${pairAt(ends, link)} ${goal.risk ? link : [costs?.[link], fates[link] === EXISTING]}`;
  const linksOf = (some: number[]): Set<number> => new Set(some.map((row) => linkAmong(network, candidates, row)));
  for (const link of linksOf(rows.filter(isKept))) surplus.set(kindOf(link), (surplus.get(kindOf(link)) ?? 0) - 1);
  for (const link of linksOf(matched)) surplus.set(kindOf(link), (surplus.get(kindOf(link)) ?? 0) + 1);
  const [kind] = [...surplus].find(([, count]) => count !== 0) ?? [];
  if (kind !== undefined) {
    refuse(
      `${given.answer.name} has the edge ${named(network.ids, BigInt(kind.split(' ')[0]))} by one link, but its twin is kept`,
    );
  }
}

/** Each format spells numbers differently. */
function valueAt(attribute: Attribute, row: number): string {
  const text = spelling(attribute.get(row) ?? '');
  return String([valueWith('.', text), valueWith(',', text)].find((number) => !Number.isNaN(number)) ?? text);
}

function pairAt(ends: Int32Array, row: number): bigint {
  const [u, v] = [ends[2 * row], ends[2 * row + 1]];
  return (BigInt(Math.min(u, v)) << 32n) | BigInt(Math.max(u, v));
}

function pairsOf(ends: Int32Array, isWanted: (row: number) => boolean): Pairs {
  const pairs = new BigUint64Array(ends.length / 2);
  let count = 0;
  for (let row = 0; row < pairs.length; row++) {
    if (ends[2 * row] !== ends[2 * row + 1] && isWanted(row)) pairs[count++] = pairAt(ends, row);
  }
  return pairs.subarray(0, count).sort();
}

/** -1 if there is none. */
function firstDifference(some: Pairs, others: Pairs): number {
  const at = some.findIndex((pair, i) => pair !== others[i]);
  return at < 0 && others.length > some.length ? some.length : at;
}

function named(ids: TextColumn, pair: bigint): string {
  return JSON.stringify([pair >> 32n, pair & 0xffffffffn].map((v) => ids.get(Number(v))).sort());
}
