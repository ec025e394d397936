import type { ProofNode, SiteRow, ProofStage } from '../../../proofs/witness/sites';
import type { Work } from '../../../strategy/work';
import { PROOF } from '../tuning';
import { inPreorder, OpenNodes } from './open-nodes';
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

/** Branch and cut on one stage. A node restricts the states of edges. */
export class SiteTree {
  private readonly root: TreeNode;
  private readonly open: OpenNodes<TreeNode>;
  /** The node whose LP is at hand, if it is still to be branched on. */
  private solved: [TreeNode, NodeBound] | undefined;
  /** What the tree holds, counted in weights. */
  size = 0;

  /** The LP must stand at the root's solution. */
  constructor(
    private readonly siteLp: SiteLp,
    rootBound: NodeBound,
    inherited: number,
  ) {
    this.root = { bound: inherited };
    this.open = new OpenNodes(siteLp.lp);
    this.record(this.root, rootBound);
  }

  get isFinished(): boolean {
    return (this.solved === undefined && this.open.isEmpty) || this.size > PROOF.mostWeights;
  }

  /** Branches on one node, or solves one. */
  *step(): Work {
    if (this.solved !== undefined) return yield* this.branch(...this.solved);
    const { siteLp } = this;
    const node = this.open.take();
    const states = node.states!;
    node.states = undefined;
    this.size -= states.length / 8;
    if (node.bound >= siteLp.block.cost) return;
    siteLp.setStates(states);
    const isSolved = yield* siteLp.solve((objectives) => objectives.length > PROOF.roundsPerNode, true);
    this.record(node, yield* siteLp.bound());
    if (!isSolved) this.solved = undefined;
  }

  /** The tree as it stands, and the least bound of its leaves. */
  proof(): Pick<ProofStage, 'rows' | 'nodes'> & { bound: number } {
    const nodes = inPreorder(this.root);
    const bound = nodes.reduce((least, node) => (node.children ? least : Math.min(least, node.bound)), Infinity);
    return { ...numberRows(nodes, this.siteLp.model.block.vertices), bound };
  }

  private record(node: TreeNode, solution: NodeBound): void {
    const { rows, weights } = solution.dual;
    node.dual = { rows, weights };
    node.bound = Math.max(node.bound, solution.bound);
    this.size += rows.length;
    if (node.bound < this.siteLp.block.cost) this.solved = [node, solution];
  }

  private *branch(node: TreeNode, solution: NodeBound): Work {
    const { siteLp, open } = this;
    const { model, cutoff } = siteLp;
    this.solved = undefined;
    if (node.bound >= siteLp.block.cost) return;
    const states = siteLp.statesLeft(solution);
    const candidates = siteLp.candidates();
    // Only rounding can leave a node open whose columns are all fixed. Its bound then stands.
    if (candidates.length === 0) return;
    const column = yield* open.choose(candidates, cutoff);
    const [edge, taken] = (node.branch = [(column << model.shift) >> 1, siteLp.statesWith(column)]);
    node.children = [taken, ~taken].map((allowed) => {
      const own = states.slice();
      own[edge] &= allowed;
      return own[edge] === 0 ? { bound: Infinity } : { bound: node.bound, states: own };
    });
    const possible = node.children.filter((child) => child.states !== undefined);
    this.size += (possible.length * states.length) / 8;
    open.add(possible, cutoff);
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
