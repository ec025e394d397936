import { listAt } from '../../graph/int-list';
import { findPockets } from './find-pockets';
import { packLists } from './pack-lists';
import { readRefutation, spellRefutation } from './refutation';
import { convertSites } from './sites';
import type { RowWitness, TreeRow, Witness } from './witness';
import type { CertifiedRows, CertifiedTree, CertifiedWitness } from './witness-format';

/** A block's witness as plain JSON data. */
export function spellWitness(witness: Witness, vertexCount: number): CertifiedWitness {
  if (witness.kind === 'ears') return findPockets(vertexCount, witness.ears);
  if (witness.kind === 'sites') return convertSites(witness, plain, plain);
  return witness.kind === 'rows' ? spellRows(witness) : spellRefutation(witness);
}

function spellRows(witness: RowWitness): CertifiedRows {
  const { denominator, vertexWeights, nested, cuts, splits, parity, trees, narrowings } = witness;
  const rows: CertifiedRows = { kind: 'rows', denominator };
  if (vertexWeights.length > 0) rows.vertexWeights = plain(vertexWeights);
  if (nested) {
    rows.nested = {
      setOfVertex: plain(nested.setOfVertex),
      parent: plain(nested.parent),
      weights: plain(nested.weights),
    };
  }
  if (cuts) rows.cuts = plain(cuts.weights).map((weight, row) => ({ weight, set: plain(listAt(cuts.sets, row)) }));
  if (splits) {
    const { weights, centres, firstSet, sets } = splits;
    rows.splits = plain(weights).map((weight, row) => ({
      weight,
      centre: centres[row],
      sets: tabulate(firstSet[row + 1] - firstSet[row], (i) => plain(listAt(sets, firstSet[row] + i))),
    }));
  }
  if (parity?.weights.length) {
    rows.parity = plain(parity.weights).map((weight, row) => ({
      weight,
      rows: plain(listAt(parity.rows, row)),
      capped: plain(listAt(parity.capped, row)),
    }));
  }
  if (trees?.length) rows.trees = trees.map(spellTree);
  if (narrowings?.length) {
    rows.narrowings = narrowings.map((step) => ({
      ...step,
      edges: plain(step.edges),
      witness: spellRows(step.witness),
    }));
  }
  return rows;
}

function spellTree({ edges, coefficients, nodes, leaves: { rows, weights } }: TreeRow): CertifiedTree {
  const leaves = tabulate(rows.starts.length - 1, (leaf) => ({
    rows: plain(listAt(rows, leaf)),
    weights: plain(weights.subarray(rows.starts[leaf], rows.starts[leaf + 1])),
  }));
  return { edges: plain(edges), coefficients: plain(coefficients), nodes: plain(nodes), leaves };
}

/** The inverse of `spellWitness`, for a witness that the checker has accepted. Pockets have none. */
export function readWitness(witness: CertifiedWitness): Witness | undefined {
  if (witness.kind === 'pockets') return undefined;
  if (witness.kind === 'sites')
    return convertSites(
      witness,
      (list) => Int32Array.from(list),
      (list) => Float64Array.from(list),
    );
  return witness.kind === 'rows' ? readRows(witness) : readRefutation(witness);
}

function readRows(witness: CertifiedRows): RowWitness {
  const { denominator, vertexWeights = [], nested, cuts, splits, parity, trees, narrowings } = witness;
  const weightsOf = (rows: { weight: number }[]): Float64Array => Float64Array.from(rows, (row) => row.weight);
  return {
    kind: 'rows',
    denominator,
    vertexWeights: Float64Array.from(vertexWeights),
    nested: nested && {
      setOfVertex: Int32Array.from(nested.setOfVertex),
      parent: Int32Array.from(nested.parent),
      weights: Float64Array.from(nested.weights),
    },
    cuts: cuts && { sets: packLists(cuts.map((cut) => cut.set)), weights: weightsOf(cuts) },
    splits: splits && {
      centres: Int32Array.from(splits, (split) => split.centre),
      firstSet: packLists(splits.map((split) => split.sets.map(() => 0))).starts,
      sets: packLists(splits.flatMap((split) => split.sets)),
      weights: weightsOf(splits),
    },
    parity: parity && {
      rows: packLists(parity.map((row) => row.rows)),
      capped: packLists(parity.map((row) => row.capped)),
      weights: weightsOf(parity),
    },
    trees: trees?.map(readTree),
    narrowings: narrowings?.map((step) => ({
      ...step,
      edges: Int32Array.from(step.edges),
      witness: readRows(step.witness),
    })),
  };
}

function readTree({ edges, coefficients, nodes, leaves }: CertifiedTree): TreeRow {
  return {
    edges: Int32Array.from(edges),
    coefficients: Float64Array.from(coefficients),
    nodes: Int32Array.from(nodes),
    leaves: {
      rows: packLists(leaves.map((leaf) => leaf.rows)),
      weights: Float64Array.from(leaves.flatMap((leaf) => leaf.weights)),
    },
  };
}

/** Array.from is several times slower, and these lists run to millions. */
export function tabulate<T>(length: number, entry: (index: number) => T): T[] {
  const entries = new Array<T>(length);
  for (let i = 0; i < length; i++) entries[i] = entry(i);
  return entries;
}

export function plain(values: ArrayLike<number>): number[] {
  return tabulate(values.length, (i) => values[i]);
}
