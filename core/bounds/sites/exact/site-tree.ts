import FlatQueue from 'flatqueue';
import type { ProofNode, SiteRow, ProofStage } from '../../../proofs/witness/sites';
import type { Work } from '../../../strategy/work';
import { PseudocostBranching } from '../../branch-and-cut/tree/pseudocosts';
import { PROOF } from '../tuning';
import type { NodeBound, SiteLp } from './site-lp';
import type { PoolRow, WeightedRows } from './site-model';

interface TreeNode {
  /** Its parent's, until it has been solved. */
  bound: number;
  /** While it is open. */
  states?: Uint8Array;
  dual?: WeightedRows;
  branch?: [edge: number, states: number];
  children?: TreeNode[];
}

/** Branch and cut on one stage. It takes the node of least bound, and plunges from there while the LP stays low. */
export class SiteTree {
  private readonly root: TreeNode;
  private readonly queue = new FlatQueue<TreeNode>();
  private readonly branching: PseudocostBranching;
  /** The node whose LP is at hand, if it is still to be branched on, and the child to plunge into. */
  private solved: [TreeNode, NodeBound] | undefined;
  private next: TreeNode | undefined;
  /** What the tree holds, counted in weights. */
  size = 0;

  /** The LP must stand at the root's solution. */
  constructor(
    private readonly siteLp: SiteLp,
    rootBound: NodeBound,
    inherited: number,
  ) {
    this.root = { bound: inherited };
    this.branching = new PseudocostBranching(siteLp.lp);
    this.record(this.root, rootBound);
  }

  get isFinished(): boolean {
    return ((this.solved ?? this.next) === undefined && this.queue.length === 0) || this.size > PROOF.mostWeights;
  }

  /** Branches on one node, or solves one. */
  *step(): Work {
    if (this.solved !== undefined) return yield* this.branch(...this.solved);
    const { siteLp } = this;
    const node = this.next ?? this.queue.pop()!;
    const states = node.states!;
    this.next = node.states = undefined;
    this.size -= states.length / 8;
    if (node.bound >= siteLp.block.cost) return;
    siteLp.setStates(states);
    const isSolved = yield* siteLp.solve((objectives) => objectives.length > PROOF.roundsPerNode, true);
    this.record(node, yield* siteLp.bound());
    if (!isSolved) this.solved = undefined;
  }

  /** The tree as it stands, and the least bound of its leaves. */
  proof(): Pick<ProofStage, 'rows' | 'nodes'> & { bound: number } {
    const inOrder: TreeNode[] = [];
    let bound = Infinity;
    for (const stack = [this.root]; stack.length > 0;) {
      const node = stack.pop()!;
      inOrder.push(node);
      if (node.children === undefined) bound = Math.min(bound, node.bound);
      else stack.push(node.children[1], node.children[0]);
    }
    return { ...numberRows(inOrder, this.siteLp.model.block.vertices), bound };
  }

  private record(node: TreeNode, solution: NodeBound): void {
    const { rows, weights } = solution.dual;
    node.dual = { rows, weights };
    node.bound = Math.max(node.bound, solution.bound);
    this.size += rows.length;
    if (node.bound < this.siteLp.block.cost) this.solved = [node, solution];
  }

  private *branch(node: TreeNode, solution: NodeBound): Work {
    const { siteLp, queue } = this;
    const { lp, model, cutoff } = siteLp;
    this.solved = undefined;
    if (node.bound >= siteLp.block.cost) return;
    const states = siteLp.statesLeft(solution);
    const candidates = siteLp.candidates();
    // Only rounding can leave a node open whose columns are all fixed. Its bound then stands.
    if (candidates.length === 0) return;
    const isChoice = candidates.length > 1 && lp.objective < cutoff;
    const column = isChoice ? yield* this.branching.choose(candidates, cutoff) : candidates[0];
    const [edge, taken] = (node.branch = [(column << model.shift) >> 1, siteLp.statesWith(column)]);
    node.children = [taken, ~taken].map((allowed) => {
      const own = states.slice();
      own[edge] &= allowed;
      return own[edge] === 0 ? { bound: Infinity } : { bound: node.bound, states: own };
    });
    const least = Math.min(lp.objective, queue.peekValue() ?? Infinity);
    const plunges = lp.objective - least <= PROOF.plungeShare * (cutoff - least);
    for (const child of node.children) {
      if (child.states === undefined) continue;
      this.size += states.length / 8;
      if (plunges && this.next === undefined) this.next = child;
      else queue.push(child, lp.objective);
    }
  }
}

/** Lists the rows that these nodes rest on, each after its sources, with the block's numbers for the stage's `vertices`. */
export function numberRows(
  nodes: readonly Pick<TreeNode, 'dual' | 'branch'>[],
  vertices: Int32Array,
): Pick<ProofStage, 'rows' | 'nodes'> {
  const used = new Set<PoolRow>();
  for (const { dual } of nodes) for (const row of dual?.rows ?? []) used.add(row);
  for (const row of used) if (row.kind === 'parity') for (const source of row.sources) used.add(source);
  const inOrder = [...used].sort((a, b) => a.serial - b.serial);
  const numberOf = new Map(inOrder.map((row, number) => [row, number]));
  const numbers = (rows: PoolRow[]): Int32Array => new Int32Array(rows.length).map((_, i) => numberOf.get(rows[i])!);
  const spell = (row: PoolRow): SiteRow => {
    if (row.kind === 'parity') return { kind: row.kind, sources: numbers(row.sources), capped: row.capped };
    if (row.kind === 'junction') return { kind: row.kind, vertex: vertices[row.vertex], edge: row.edge };
    const { kind, way, site, crossing, failedNode, failedRisk } = row;
    const failure =
      failedNode === undefined ? failedRisk !== undefined && { failedRisk } : { failedNode: vertices[failedNode] };
    return { kind, way, site: vertices[site], crossing, ...failure };
  };
  return {
    rows: inOrder.map(spell),
    nodes: nodes.map(({ dual, branch }): ProofNode => ({
      rows: numbers(dual?.rows ?? []),
      weights: dual?.weights ?? new Float64Array(0),
      branch: Int32Array.from(branch ?? []),
    })),
  };
}
