import type { PackedLists } from '../../graph/int-list';
import type { Refutation } from './refutation';
import type { SiteWitness } from './sites';

/** Whole numbers, 0 or more. */
export type Weights = Int32Array | Float64Array;

/**
 * Weighted rows that every solution satisfies. With y = weight / denominator,
 *
 *   OPT ≥ ceil( Σ y · right-hand side  -  Σ over edges max(0, load - cost) )
 *
 * Vertices are numbered within the block.
 */
export interface RowWitness {
  readonly kind: 'rows';
  readonly denominator: number;
  /** The weight of each vertex's degree row, cut({v}). Empty when all are 0. */
  readonly vertexWeights: Weights;
  /** Cut rows that nest, stored as a forest, so that a deep family takes linear space. */
  readonly nested?: {
    /** The smallest set that holds each vertex, or -1. */
    readonly setOfVertex: Int32Array;
    /** The next larger set, always a later one, or -1. No set is empty or holds every vertex. */
    readonly parent: Int32Array;
    readonly weights: Weights;
  };
  /** cut(S): at least 2 edges leave S, a nonempty proper vertex set. */
  readonly cuts?: { readonly sets: PackedLists; readonly weights: Weights };
  /** split(v; S₁ … S_k): at least k edges that do not touch v leave one or more of the sets. */
  readonly splits?: {
    readonly centres: Int32Array;
    /** Row r has the sets firstSet[r] … firstSet[r + 1] - 1: disjoint, nonempty, without v and one vertex more. */
    readonly firstSet: Int32Array;
    readonly sets: PackedLists;
    readonly weights: Weights;
  };
  /**
   * Half the sum of some earlier rows and of -x ≥ -1 for some edges, with every coefficient and the right-hand side
   * rounded up. Vertex v's degree row has the number v. The cuts follow, then the splits, and then these.
   */
  readonly parity?: {
    readonly rows: PackedLists;
    /** Three numbers for each edge: its ends, and 1 if it is the dearer of two between them, else 0. */
    readonly capped: PackedLists;
    readonly weights: Weights;
  };
  /** Rows that branching proves. Each has the weight 1. */
  readonly trees?: readonly TreeRow[];
  /** Each leaves fewer edges than the one before. The rows above speak of those that the last one leaves. */
  readonly narrowings?: readonly Narrowing[];
}

/** Σ coefficient · x is at least what the weights at each leaf of a tree prove for it. */
export interface TreeRow {
  /** Three numbers for each, as for capped edges. */
  readonly edges: Int32Array;
  /** Whole numbers of either sign, one for each of `edges`. */
  readonly coefficients: Float64Array;
  /** In preorder: -1 for a leaf, or which of `edges` the answers lack in the first subtree and have in the second. */
  readonly nodes: Int32Array;
  /** The rows of each leaf, numbered as for parity rows, and a weight for each of them. */
  readonly leaves: { readonly rows: PackedLists; readonly weights: Float64Array };
}

/** Weights under which any edge or pair but these would by itself take an answer's cost to the target. */
export interface Narrowing {
  /** Without trees or narrowings. */
  readonly witness: RowWitness;
  readonly target: number;
  readonly edges: Int32Array;
}

/** Lemma 13: OPT ≥ n - 1 + a + b, read off a decomposition with (P) and E3-E7. */
export interface EarWitness {
  readonly kind: 'ears';
  /** The nontrivial ears in order, each from end to end. The first starts and ends at the root. */
  readonly ears: PackedLists;
}

export type Witness = RowWitness | EarWitness | Refutation | SiteWitness;

/** What proves one block's bound. */
export interface BlockProof {
  /** The 5-cycle c, a, d, e, b of each deleted edge de: five vertices each. */
  readonly deletions: Int32Array;
  /** Missing where the bound is just the number of vertices. */
  readonly witness?: Witness;
}
