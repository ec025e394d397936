// What each shared risk asks of each block.
import { IntList } from '../../graph/int-list';
import type { Poll } from '../../graph/pacer';
import { failEachGroup, Pieces } from '../../graph/pieces';
import { type BlockRisk, ROOT } from '../instance';
import { PROTECTED, type Risk } from '../requirement';
import type { BlockTree } from './block-tree';
import type { ChainShrinker } from './chains';

/**
 * A protected site has two edge-disjoint ways. To break both, a risk needs two ends of its edges on each, all within the
 * piece in which it leaves the site. With fewer, it is no worse than the failure of a single link.
 */
const ENDS_TO_BREAK_BOTH_WAYS = 4;
const NONE = new Int32Array(0);

interface ShrunkBlocks extends Pick<ChainShrinker, 'edgeInBlock' | 'numberOf'> {
  isSolved(block: number): boolean;
}

/** Each block's risks, in its own numbers. Near-linear, plus the size of what each risk that matters cuts off. */
export function risksOfBlocks(
  tree: BlockTree,
  risks: readonly Risk[],
  { isSolved, edgeInBlock, numberOf }: ShrunkBlocks,
  poll?: Poll,
): Map<number, BlockRisk[]> {
  const { ends, edgeCount } = tree.graph;
  const losses = new Losses(tree);
  const placed = new Map<number, BlockRisk[]>();
  const groups = risks.map(({ edges }) => edges);
  failEachGroup({ ends, mask: new Uint8Array(edgeCount).fill(1) }, groups, losses.pieces, (risk) => {
    poll?.();
    const { name, edges: failed } = risks[risk];
    let exceptions: Map<number, number[]> | undefined;
    for (const [block, own] of byBlock(failed, tree)) {
      const edges = Int32Array.from(new Set(own.map((e) => edgeInBlock[e]))).sort();
      if (!isSolved(block) || edges.length < 2) continue;
      const list = listIn(placed, block);
      if (losses.mayBreakBothWays(own)) {
        const listed = (exceptions ??= losses.exceptionsAfter(failed)).get(block) ?? [];
        list.push({ name, edges, exceptions: Int32Array.from(listed, (v) => (v < 0 ? v : numberOf[v])) });
      } else {
        // It asks nothing, but a witness tells parallel edges apart by the names of all their risks.
        for (const e of edges) list.push({ name, edges: Int32Array.of(e), exceptions: NONE });
      }
    }
  });
  for (const [block, list] of placed) if (list.every(({ edges }) => edges.length === 1)) placed.delete(block);
  return placed;
}

function byBlock(edges: Int32Array, { blockOfEdge }: BlockTree): Map<number, number[]> {
  const lists = new Map<number, number[]>();
  for (const e of edges) listIn(lists, blockOfEdge[e]).push(e);
  return lists;
}

function listIn<Item>(lists: Map<number, Item[]>, key: number): Item[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key)!;
}

/** Reads from `pieces`, as one risk leaves them, which vertices no longer have to reach the top of their block. */
class Losses {
  readonly pieces: ListedPieces;
  /** By a piece's root: how many protected sites it holds, and how many vertices that need two ways. */
  private readonly sites: Int32Array;
  private readonly needing: Int32Array;
  /** By vertex: 1 if it is protected itself, plus 1 for each vertex that needs two ways to it. */
  private readonly reasons: Int32Array;

  constructor(private readonly tree: BlockTree) {
    this.sites = Int32Array.from(tree.ownWays, (ways) => Number(ways === PROTECTED));
    this.needing = Int32Array.from(tree.ways, (ways) => Number(ways === PROTECTED));
    this.reasons = this.sites.slice();
    for (let v = 1; v < this.needing.length; v++) if (this.needing[v] === 1) this.reasons[this.topOf(v)]++;
    this.pieces = new ListedPieces(tree.graph.vertexCount, [this.sites, this.needing]);
  }

  /** For the risk's edges in one block. */
  mayBreakBothWays(edges: number[]): boolean {
    const counts = new Map<number, number>();
    return this.piecesAt(edges).some((piece) => {
      counts.set(piece, (counts.get(piece) ?? 0) + 1);
      return counts.get(piece) === ENDS_TO_BREAK_BOTH_WAYS;
    });
  }

  /** By block: the exceptions as a BlockRisk lists them, but in the tree's numbers. */
  exceptionsAfter(edges: Int32Array): Map<number, number[]> {
    const { pieces, tree } = this;
    const members = new IntList();
    for (const piece of new Set(this.piecesAt([...edges]))) {
      if (piece !== pieces.rootOf(ROOT) && this.needing[piece] > 0) pieces.appendMembers(piece, members);
    }
    const cutOff = members.view().filter((v) => tree.ways[v] === PROTECTED);
    const excused = this.releasedBy(cutOff).concat(tree.hasHubs ? [...cutOff] : []);
    const pairs = excused.map((v) => [v, -1]).concat(tree.hasHubs ? [] : this.targetsAmong(cutOff.sort()));
    const exceptions = new Map<number, number[]>();
    for (const [v, target] of pairs) listIn(exceptions, tree.blockOfVertex[v]).push(v, target);
    return exceptions;
  }

  /** The vertices that still reach the root, but needed two ways only for sites that are now cut off. */
  private releasedBy(cutOff: Int32Array): number[] {
    const { pieces, reasons, tree } = this;
    const main = pieces.rootOf(ROOT);
    const [lowered, released]: number[][] = [[], []];
    for (const v of cutOff) {
      for (
        let top = this.topOf(v);
        tree.ways[top] === PROTECTED && pieces.rootOf(top) === main;
        top = this.topOf(top)
      ) {
        lowered.push(top);
        if (--reasons[top] > 0) break;
        released.push(top);
      }
    }
    for (const v of lowered) reasons[v]++;
    return released;
  }

  /**
   * Without hubs, the protected sites of a piece that is cut off must still reach each other. So the vertices of a block that
   * they reach must stay joined: to the top if one of them reaches that from elsewhere, and else to the first such vertex.
   */
  private targetsAmong(cutOff: Int32Array): number[][] {
    const { pieces, tree } = this;
    const reachesTop = (v: number): boolean => pieces.rootOf(v) === pieces.rootOf(this.topOf(v));
    // How many protected sites reach each vertex from below it, itself included, and each top through each block.
    const [below, throughBlock] = [new Map<number, number>(), new Map<number, number>()];
    const add = (counts: Map<number, number>, key: number, more: number): void =>
      void counts.set(key, (counts.get(key) ?? 0) + more);
    for (const v of cutOff.toReversed()) {
      add(below, v, Number(tree.ownWays[v] === PROTECTED));
      if (!reachesTop(v)) continue;
      add(below, this.topOf(v), below.get(v)!);
      add(throughBlock, tree.blockOfVertex[v], below.get(v)!);
    }
    const firstIn = new Map<string, number>();
    return [...cutOff].flatMap((v) => {
      const [block, piece] = [tree.blockOfVertex[v], pieces.rootOf(v)];
      if (below.get(v) === 0) return [[v, -1]];
      if (reachesTop(v) && this.sites[piece] > throughBlock.get(block)!) return [];
      const first = firstIn.get(`${block} ${piece}`);
      firstIn.set(`${block} ${piece}`, first ?? v);
      return [[v, first ?? -1]];
    });
  }

  private piecesAt(edges: number[]): number[] {
    const { ends } = this.tree.graph;
    return edges.flatMap((e) => [this.pieces.rootOf(ends[2 * e]), this.pieces.rootOf(ends[2 * e + 1])]);
  }

  private topOf(v: number): number {
    return this.tree.top[this.tree.blockOfVertex[v]];
  }
}

/** Each piece's vertices form a cycle. Exchanging two successors joins two cycles, and exchanging them again parts them. */
class ListedPieces extends Pieces {
  private readonly next: Int32Array;

  constructor(vertexCount: number, sums: Int32Array[]) {
    super(vertexCount, sums);
    this.next = new Int32Array(vertexCount).map((_, v) => v);
  }

  appendMembers(piece: number, members: IntList): void {
    members.push(piece);
    for (let v = this.next[piece]; v !== piece; v = this.next[v]) members.push(v);
  }

  protected override add(child: number, root: number, times: number): void {
    super.add(child, root, times);
    const afterChild = this.next[child];
    this.next[child] = this.next[root];
    this.next[root] = afterChild;
  }
}
