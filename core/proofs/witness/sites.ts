// What proves the bound of a block with sites. docs/site-solver.md gives the rules. Edge e has the arcs 2e, from its first end to
// its second, and 2e + 1.

/**
 * Some best answer can be directed so that a way leads `in` from the root to each site, and one `out` from each protected site.
 * `both` stands for a protected site's two ways, whatever their direction.
 */
export const WAYS = ['in', 'out', 'both'] as const;
export type Way = (typeof WAYS)[number];

/** An edge's states, as bits: an answer leaves it out, or has it in one direction. Arc a has the bit FORWARD << (a & 1). */
export const [UNUSED, FORWARD, BACKWARD] = [1, 2, 4];
export const USED = FORWARD | BACKWARD;

/** Nested cuts around one site, all at once: each set of the vertices above some height is a cut. */
export interface Potential<Places = Int32Array, Amounts = Float64Array> {
  readonly way: Way;
  readonly site: number;
  /** All others have the height 0. */
  readonly vertices: Places;
  readonly heights: Amounts;
  /** Where nodes fail: the vertices that only one of the two ways may pass, and how far it falls there for free. */
  readonly tolled: Places;
  readonly tolls: Amounts;
}

/** A site's way crosses these arcs, or its two ways these edges. After a failure, one way is left to cross them. */
export interface SiteCut<Places = Int32Array> {
  readonly kind: 'cut';
  readonly way: Way;
  readonly site: number;
  readonly crossing: Places;
  readonly failedNode?: number;
  readonly failedRisk?: string;
}

export type SiteRow<Places = Int32Array> =
  | SiteCut<Places>
  /** An answer that has this edge of a junction has another of its edges too. */
  | { readonly kind: 'junction'; readonly vertex: number; readonly edge: number }
  /** Half the sum of earlier rows, and of -x ≥ -1 for the capped edges, rounded up. */
  | { readonly kind: 'parity'; readonly sources: Places; readonly capped: Places };

/** Weights on rows. They prove a bound for the answers at this node, and rule out the states that would reach the target. */
export interface ProofNode<Places = Int32Array, Amounts = Float64Array> {
  readonly rows: Places;
  readonly weights: Amounts;
  /** Empty for a leaf. Else an edge, and its states in the first subtree. The second has its other states. */
  readonly branch: Places;
}

/** A search on the edges that are left, where each path through junctions counts as one edge. */
export interface ProofStage<Places = Int32Array, Amounts = Float64Array> {
  readonly denominator: number;
  /** A vertex, and for each step the edge's rank among those between its ends, and the next vertex. */
  readonly paths: readonly Places[];
  readonly rows: readonly SiteRow<Places>[];
  /** A tree in preorder. In all stages but the last, it is a single node. */
  readonly nodes: readonly ProofNode<Places, Amounts>[];
}

export interface SiteWitness<Places = Int32Array, Amounts = Float64Array> {
  readonly kind: 'sites';
  /** The witness speaks of the answers that cost less, and so proves no more than this. */
  readonly target: number;
  readonly denominator: number;
  readonly potentials: readonly Potential<Places, Amounts>[];
  readonly stages: readonly ProofStage<Places, Amounts>[];
}

export type CertifiedSites = SiteWitness<number[], number[]>;

/** The same witness with other kinds of list. */
export function convertSites<OldPlaces, OldAmounts, Places, Amounts>(
  witness: SiteWitness<OldPlaces, OldAmounts>,
  places: (list: OldPlaces) => Places,
  amounts: (list: OldAmounts) => Amounts,
): SiteWitness<Places, Amounts> {
  const convertRow = (row: SiteRow<OldPlaces>): SiteRow<Places> => {
    if (row.kind === 'cut') return { ...row, crossing: places(row.crossing) };
    return row.kind === 'parity' ? { ...row, sources: places(row.sources), capped: places(row.capped) } : row;
  };
  return {
    ...witness,
    potentials: witness.potentials.map(({ way, site, vertices, heights, tolled, tolls }) => ({
      way,
      site,
      vertices: places(vertices),
      heights: amounts(heights),
      tolled: places(tolled),
      tolls: amounts(tolls),
    })),
    stages: witness.stages.map(({ denominator, paths, rows, nodes }) => ({
      denominator,
      paths: paths.map((path) => places(path)),
      rows: rows.map(convertRow),
      nodes: nodes.map((node) => ({
        rows: places(node.rows),
        weights: amounts(node.weights),
        branch: places(node.branch),
      })),
    })),
  };
}
