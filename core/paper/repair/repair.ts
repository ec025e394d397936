import { caseCode, type LemmaCase, type LemmaListener } from '../../base/events';
import type { Graph } from '../../graph/graph';
import { IntList, listCount, type PackedLists } from '../../graph/int-list';
import { Pacer, type Poll } from '../../graph/pacer';
import { scratchBytes } from '../../graph/scratch';
import { EarStore, type EarWatcher, type ThreeEar, threeEarAt } from './ear-store';
import { joinPendantEars } from './lemma6-join-pendant';
import { mergeWithFirstAttached } from './lemma7-merge-attached';
import { absorbPendantEar } from './lemma8-absorb-pendant';
import { exchangeInnerVertices, postponePendantEars, reroute } from './lemma9-reroute';

const EVERY_POSITION = 0x3fffffff;

/**
 * Corollary 10: applies Lemmas 6 to 9 to an open decomposition with φ even ears, of a graph with property (P), until E1-E7 hold.
 * For a nonpendant 3-ear P = x-v-w-y, let Q be the first ear attached to it, at v. Then:
 *
 *   E1  the decomposition is open and has φ even ears
 *   E2  no edge joins inner vertices of two pendant 3-ears
 *   E3  Q ends in y, and x ≠ y
 *   E4  if only pendant 3-ears are attached to P, and Q = v-v'-w'-y: deg w' = 2, or v' and w' have no neighbour off Q
 *   E5  if Q is a pendant 3-ear, so is every ear attached to P
 *   E6  deg w = 2
 *   E7  if Q is a 2-ear, its inner vertex has degree 2
 */
export function repairThreeEars(
  graph: Graph,
  ears: PackedLists,
  onLemma: LemmaListener,
  poll: Poll,
  watcher?: EarWatcher,
): PackedLists {
  if (!hasThreeEar(ears)) return ears;
  const pacer = new Pacer(poll);
  const store = new EarStore(graph, ears, pacer);
  store.watcher = watcher;
  const repair = new Repair(store, onLemma, pacer);
  while (repair.sweep());
  return store.toLists();
}

function hasThreeEar(ears: PackedLists): boolean {
  for (let i = 0; i < listCount(ears); i++) if (ears.starts[i + 1] - ears.starts[i] === 4) return true;
  return false;
}

class Repair {
  private readonly attached = new IntList();
  /**
   * Ears that the sweep has passed, and that a later repair may have spoilt. A chain of such repairs can run against the sweep, and would otherwise
   * need a sweep for each link. List i holds those that cost about 2^i to inspect: a hub waits until all cheaper work is done.
   */
  private readonly suspects: number[][] = [];
  private readonly isSuspect: Uint8Array;
  private sweptUpTo = 0;
  private earCount: number;

  constructor(
    private readonly ears: EarStore,
    private readonly onLemma: LemmaListener,
    private readonly pacer: Pacer,
  ) {
    this.isSuspect = scratchBytes(ears.lengthOf.length);
    this.earCount = ears.count;
  }

  /** Returns whether anything changed. */
  sweep(): boolean {
    const { order } = this.ears;
    let changed = false;
    for (this.sweptUpTo = 0; this.sweptUpTo < order.length; this.sweptUpTo++) {
      this.pacer.spend(1);
      while (this.repair(order.items[this.sweptUpTo])) changed = true;
    }
    this.sweptUpTo = EVERY_POSITION;
    for (let ear = this.nextSuspect(); ear >= 0; ear = this.nextSuspect()) this.repair(ear);
    return changed;
  }

  /** Applies the first rule that fits, and returns whether one did. */
  private repair(ear: number): boolean {
    const { ears } = this;
    if (!this.isThreeEar(ear)) return false;
    this.pacer.spend(this.inspectionCost(ear));
    const applied = ears.isPendantThreeEar(ear) ? joinPendantEars(ears, ear) : this.repairNonpendant(ear);
    if (applied === undefined) return false;
    this.report(applied);
    while (ears.touched.length > 0) this.suspectAround(ears.earOf[ears.touched.pop()]);
    return true;
  }

  private repairNonpendant(ear: number): LemmaCase | undefined {
    const { ears, attached } = this;
    attached.length = 0;
    const firstAt0 = ears.collectAttached(ears.innerAt(ear, 0), attached);
    const firstAt1 = ears.collectAttached(ears.innerAt(ear, 1), attached);
    const side = firstAt1 < 0 || (firstAt0 >= 0 && ears.positionOf[firstAt0] < ears.positionOf[firstAt1]) ? 0 : 1;
    const q = side === 0 ? firstAt0 : firstAt1;
    const p = threeEarAt(ears, ears.innerAt(ear, side));

    if (ears.isPendantThreeEar(q) && !this.onlyPendantThreeEarsAttached())
      return postponePendantEars(ears, p, attached);
    const applied = mergeWithFirstAttached(ears, p, q) ?? this.lowerDegrees(p, q);
    return applied ?? (ears.isPendantThreeEar(q) ? absorbPendantEar(ears, p, q, attached) : undefined);
  }

  /** Lemma 9, steps 2 and 3. */
  private lowerDegrees(p: ThreeEar, q: number): LemmaCase | undefined {
    const { ears } = this;
    if (ears.degree(p.w) > 2) return reroute(ears, p, q);
    if (ears.lengthOf[q] > 2 || ears.degree(ears.innerAt(q, 0)) === 2) return undefined;
    const exchanged = exchangeInnerVertices(ears, p, q);
    this.report('exchange');
    return reroute(ears, exchanged, ears.earOf[p.w]);
  }

  private onlyPendantThreeEarsAttached(): boolean {
    const { attached } = this;
    for (let i = 0; i < attached.length; i++) if (!this.ears.isPendantThreeEar(attached.items[i])) return false;
    return true;
  }

  private report(applied: LemmaCase): void {
    this.onLemma(caseCode(applied), this.earCount - this.ears.count);
    this.earCount = this.ears.count;
  }

  /** Whether a 3-ear is pendant also matters to the ears that it is attached to. */
  private suspectAround(ear: number): void {
    const { ears } = this;
    if (!this.isThreeEar(ear)) return;
    this.suspect(ear);
    this.suspect(ears.earOf[ears.endAt(ear, 0)]);
    this.suspect(ears.earOf[ears.endAt(ear, 1)]);
  }

  private suspect(ear: number): void {
    if (!this.isThreeEar(ear) || this.isSuspect[ear] === 1 || this.ears.positionOf[ear] >= this.sweptUpTo) return;
    this.isSuspect[ear] = 1;
    (this.suspects[31 - Math.clz32(this.inspectionCost(ear))] ??= []).push(ear);
  }

  private nextSuspect(): number {
    for (let level = 0; level < this.suspects.length; level++) {
      const ear = this.suspects[level]?.pop();
      if (ear === undefined) continue;
      this.isSuspect[ear] = 0;
      return ear;
    }
    return -1;
  }

  /** False as well for -1, and for an ear that has been dropped. */
  private isThreeEar(ear: number): boolean {
    const { ears } = this;
    return ear >= 0 && ears.lengthOf[ear] === 3 && ears.order.items[ears.positionOf[ear]] === ear;
  }

  private inspectionCost(ear: number): number {
    const { ears } = this;
    return ears.degree(ears.innerAt(ear, 0)) + ears.degree(ears.innerAt(ear, 1));
  }
}
