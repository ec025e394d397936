import type { EdgeList } from '../../graph/graph';
import { IntList } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { failEachGroup, Pieces } from '../../graph/pieces';
import { type BlockRisk, ROOT } from '../../problem/instance';
import { PROTECTED } from '../../problem/requirement';

/** A valid answer's edges and some more. The first `freeCount` are to be decided, and the others are fixed. */
interface Choice extends EdgeList {
  readonly freeCount: number;
  readonly ways: Uint8Array;
}

/**
 * The same demands on the free edges, with only as much of each risk as can bear on them. A risk cuts the fixed edges into
 * pieces. A piece that no free edge touches fares the same whatever is chosen, so it can be joined to a neighbouring piece
 * by sparing one edge. Only the fixed edges between two touched pieces still have to fail, and a far risk has none.
 */
export function narrowRisks(choice: Choice, risks: readonly BlockRisk[], poll: Poll | undefined): BlockRisk[] {
  if (risks.length === 0) return [];
  const { vertexCount, ends, freeCount, ways } = choice;
  const touched = new Int32Array(vertexCount);
  for (let i = 0; i < 2 * freeCount; i++) touched[ends[i]] = 1;
  /** What must reach the root after the risk at hand. */
  const asking = new Int32Array(vertexCount).map((_, v) => Number(v === ROOT || ways[v] === PROTECTED));
  const pieces = new Pieces(vertexCount, [touched, asking]);
  const endPieces = (e: number): number[] => [pieces.rootOf(ends[2 * e]), pieces.rootOf(ends[2 * e + 1])];
  const mustFail = (e: number): boolean => {
    if (e < freeCount) return true;
    const [one, other] = endPieces(e);
    if (one !== other && touched[one] > 0 && touched[other] > 0) return true;
    pieces.join(one, other);
    return false;
  };
  const mayStayCutOff = (piece: number): boolean => touched[piece] > 0 && asking[piece] === 0;

  const narrowed: BlockRisk[] = [];
  const pacer = new Pacer(poll);
  const mask = new Uint8Array(ends.length / 2).fill(1, freeCount);
  const groups = risks.map(({ edges }) => edges);
  failEachGroup({ ends, mask }, groups, pieces, (risk) => {
    const { joins } = pieces;
    const { name, exceptions } = risks[risk];
    countExcepted(exceptions, pieces, asking, -1);
    // Where it can, a piece is joined to one that must reach the root, as its sites then need no exceptions.
    const edges = groups[risk].filter((e) => endPieces(e).some(mayStayCutOff) || mustFail(e)).filter(mustFail);
    if (edges.length > 1) narrowed.push({ name, edges, exceptions: neededExceptions(exceptions, pieces, asking) });
    pieces.undoTo(joins);
    countExcepted(exceptions, pieces, asking, 1);
    pacer.spend(16 * groups[risk].length);
  });
  return narrowed;
}

/** Changes each piece's count by this much for each of its sites that has an exception. */
export function countExcepted(exceptions: Int32Array, pieces: Pieces, counts: Int32Array, change: number): void {
  for (let i = 0; i < exceptions.length; i += 2) counts[pieces.rootOf(exceptions[i])] += change;
}

/** A site needs none if its piece, which holds any target that it has, must reach the root anyway. */
function neededExceptions(exceptions: Int32Array, pieces: Pieces, asking: Int32Array): Int32Array {
  const needed = new IntList();
  for (let i = 0; i < exceptions.length; i += 2) {
    const [piece, target] = [pieces.rootOf(exceptions[i]), exceptions[i + 1]];
    if (asking[piece] === 0 || (target >= 0 && pieces.rootOf(target) !== piece)) needed.append([exceptions[i], target]);
  }
  return needed.toArray();
}
