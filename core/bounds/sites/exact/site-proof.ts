import type { Random } from '../../../graph/random';
import { type SiteInstance, snapshotOf } from '../../../problem/instance';
import { BACKWARD, FORWARD, type SiteWitness, type ProofStage, UNUSED } from '../../../proofs/witness/sites';
import { measureWork, type Work } from '../../../strategy/work';
import type { FlowDual } from '../flows/flow-relaxation';
import { PROOF } from '../tuning';
import { addEarlierCuts, addLevelCuts } from './first-cuts';
import { ranksOfParallels, ReducedBlock } from './reduced-block';
import { type NodeBound, type OpenSiteBlock, SiteLp } from './site-lp';
import { SiteModel } from './site-model';
import { numberRows, SiteTree } from './site-tree';

const MICROSECONDS_PER_EDGE = 1;
/** An entry of a row stands in the model, in the pool's row and perhaps in the LP. A weight has its row beside it. */
const BYTES_PER_ENTRY = 16;
const BYTES_PER_WEIGHT = 16;

/**
 * Branch and cut on what the flows' reduced costs leave of a block. It goes in stages: whenever the root's own reduced costs
 * rule out enough, it starts anew on what is left, with the cuts that it has.
 */
export class SiteProof {
  private readonly stages: ProofStage[] = [];
  /** The block at the start. The flows have ruled out any pair that it gains later. */
  private readonly instance: SiteInstance;
  private readonly ranks: Int32Array;
  /** The present stage, and the bound that it started with. */
  private siteLp!: SiteLp;
  private paths: Int32Array[] = [];
  private tree: SiteTree | undefined;

  constructor(
    private readonly block: OpenSiteBlock,
    private readonly flowDual: FlowDual,
    private inherited: number,
    private readonly random: Random,
  ) {
    this.instance = snapshotOf(block);
    this.ranks = ranksOfParallels(block);
  }

  /** Whether the simplex method has come at least as far as the flows. */
  get hasPassedFlows(): boolean {
    return this.stages.length > 0 || this.tree !== undefined || this.siteLp?.lp.objective >= this.inherited;
  }

  get bytes(): number {
    return BYTES_PER_ENTRY * (this.siteLp?.model.entries.length ?? 0) + BYTES_PER_WEIGHT * (this.tree?.size ?? 0);
  }

  /** `states` are what the flows' dual leaves. */
  *run(states: Uint8Array, onBranching: () => void): Work {
    const first = new SiteModel(new ReducedBlock(this.instance, states));
    yield* addLevelCuts(first, this.flowDual.potentials);
    for (let model: SiteModel | undefined = first; model !== undefined;) {
      this.siteLp = new SiteLp(this.block, model, this.random);
      this.paths = model.block.namedPaths(this.ranks);
      yield states.length * MICROSECONDS_PER_EDGE;
      const root = yield* this.solveRoot();
      if (root === undefined) return;
      if (!this.fixesEnough(root)) {
        onBranching();
        yield* this.branch(root);
      }
      model = this.fixesEnough(root) ? yield* this.nextStage(root) : undefined;
    }
  }

  /** Offers what the tree has proven so far. */
  offerTree(): void {
    if (this.tree === undefined) return;
    const { bound, ...proof } = this.tree.proof();
    this.offer(bound, () => proof);
  }

  /** Nothing if that closes the block, or the LP is beyond the simplex method. */
  private *solveRoot(): Work<NodeBound | undefined> {
    const { siteLp, block } = this;
    for (let before = -Infinity; ; before = siteLp.lp.objective) {
      let rounds = 0;
      const isSolved = yield* siteLp.solve(({ length }) => (rounds = length) > PROOF.stallRounds, true);
      const root = yield* siteLp.bound();
      this.offer(root.bound, () => numberRows([root], siteLp.model.block.vertices));
      if (!isSolved || root.bound >= block.cost) return undefined;
      const gain = siteLp.lp.objective - before;
      const hasStalled = rounds <= PROOF.stallRounds || gain < PROOF.stallShare * (block.cost - before);
      siteLp.trimPool();
      if (hasStalled || this.fixesEnough(root)) return root;
    }
  }

  /** Until the tree is finished, or a better answer makes a new stage worth more. */
  private *branch(root: NodeBound): Work {
    const tree = (this.tree = new SiteTree(this.siteLp, root, this.inherited));
    for (let work = 0, nextOffer = 0, cost = this.block.cost; !tree.isFinished;) {
      work += yield* measureWork(tree.step());
      if (cost !== this.block.cost && this.fixesEnough(root)) break;
      cost = this.block.cost;
      if (work < nextOffer) continue;
      nextOffer = PROOF.offerGrowth * work;
      this.offerTree();
      if (this.siteLp.model.rowCount > PROOF.poolRowsPerRow * this.siteLp.lp.rows.length) this.siteLp.trimPool();
    }
    this.offerTree();
    this.tree = undefined;
  }

  private fixesEnough(root: NodeBound): boolean {
    if (root.bound >= this.block.cost) return false;
    return choicesIn(this.siteLp.statesLeft(root)) < PROOF.restartShare * choicesIn(root.states);
  }

  private *nextStage(root: NodeBound): Work<SiteModel> {
    const { model, denominator } = this.siteLp;
    this.stages.push({ denominator, paths: this.paths, ...numberRows([root], model.block.vertices) });
    this.inherited = Math.max(this.inherited, root.bound);
    const next = new SiteModel(new ReducedBlock(this.instance, model.block.wholeStates(this.siteLp.statesLeft(root))));
    yield* addEarlierCuts(next, model, model.rows.keys());
    return next;
  }

  private offer(proven: number, proof: () => Pick<ProofStage, 'rows' | 'nodes'>): void {
    const { block, flowDual } = this;
    const bound = Math.min(block.cost, proven);
    if (bound <= block.certifiedBound) return;
    const stages = [...this.stages, { denominator: this.siteLp.denominator, paths: this.paths, ...proof() }];
    block.offerBound(bound, witnessOf(flowDual, block.cost, stages));
  }
}

export function witnessOf(
  { denominator, potentials }: FlowDual,
  target: number,
  stages: ProofStage[] = [],
): SiteWitness {
  return { kind: 'sites', target, denominator, potentials, stages };
}

/** How many arcs are still to be decided. */
export function choicesIn(states: Uint8Array): number {
  let choices = 0;
  for (const own of states) if (own & UNUSED) choices += Number((own & FORWARD) !== 0) + Number((own & BACKWARD) !== 0);
  return choices;
}
