import { findEdgeAttribute } from '../../network/columns';
import { type Design, designOf, DROPPED } from '../../network/design';
import { verticesNamed } from '../../network/names';
import type { Network, TextColumn } from '../../network/network';
import { numberReader } from '../../network/numbers';
import { linkOfRow, rowCount, rowEnds } from '../../network/rows';
import { refuse } from './shape';

/** Some rows, each as its two ends in one number, in order. Loops are left out. */
type Pairs = BigUint64Array;

/** The attribute that priced the links: those of the candidates if there are any, else the input's. */
interface Prices {
  readonly cost?: string;
  readonly candidates?: Network;
}

/**
 * Confirms that `answer`, a graph read from a file, has exactly the certified links: as many between each two nodes,
 * new ones included, and with `cost` the certified ones of parallel links. The paper's problem knows only simple graphs.
 */
export function checkAnswer(
  network: Network,
  verdict: { keptEdges: Uint8Array; design?: Design },
  answer: Network,
  prices: Prices = {},
): void {
  const { fates, newEnds, copies } = designOf(network, verdict);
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
  const copied = new Set(copies);
  const isKeptLink = (row: number): boolean =>
    fates[row] !== DROPPED && linkOfRow(network, row) === row && !copied.has(row);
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
  checkTwins(network, { fates, ends }, answer, givenEnds, prices);
}

/** Where a pair has several links, each of the file's must cost what a kept one does. */
function checkTwins(
  network: Network,
  { fates, ends }: { fates: Uint8Array; ends: Int32Array },
  answer: Network,
  givenEnds: Int32Array,
  { cost, candidates }: Prices,
): void {
  const name = cost === undefined ? undefined : findEdgeAttribute(candidates ?? network, cost)?.name;
  if (name === undefined) return;
  // Where we write a column `cost` of our own, the input's is renamed.
  const renamed = name.toLowerCase() === 'cost' ? readerOf(answer, `input_${name}`) : undefined;
  const givenPriceOf = renamed ?? readerOf(answer, name);
  if (givenPriceOf === undefined) return;
  const firstNew = rowCount(network);
  const [ofInput, ofCandidate] = [readerOf(network, name), candidates && readerOf(candidates, name)];
  const priceOf = (row: number): number => (row < firstNew ? ofInput?.(row) : ofCandidate?.(row - firstNew)) ?? NaN;
  const keptPrices = new Map<bigint, number[]>();
  for (const edge of network.extras?.edge ?? []) if (edge >= 0) keptPrices.set(pairAt(ends, edge), []);
  for (let row = firstNew; row < fates.length; row++) {
    if (fates[row] === DROPPED && ends[2 * row] !== ends[2 * row + 1]) keptPrices.set(pairAt(ends, row), []);
  }
  for (let row = 0; row < fates.length; row++)
    if (fates[row] !== DROPPED) keptPrices.get(pairAt(ends, row))?.push(priceOf(row));
  for (let row = 0; row < rowCount(answer); row++) {
    const pair = pairAt(givenEnds, row);
    if (keptPrices.get(pair)?.includes(givenPriceOf(row)) !== false) continue;
    refuse(`${answer.name} has the edge ${named(network.ids, pair)} at ${givenPriceOf(row)}, but its twin is kept`);
  }
}

function readerOf(network: Network, name: string): ((row: number) => number) | undefined {
  const attribute = network.edgeAttributes.find((each) => each.name === name);
  return attribute && numberReader(network, attribute, 'rows');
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
