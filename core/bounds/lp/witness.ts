import { IntList, type PackedLists } from '../../graph/int-list';
import { nodesFail } from '../../problem/requirement';
import type { RowWitness } from '../../proofs/witness/witness';
import type { Columns } from './columns';
import type { CutPool } from './cut-pool';
import type { Dual } from './dual';
import { Lists } from './lists';
import type { ParityRow, Row } from './rows';

type Rows = Columns & { readonly pool: CutPool };

type Weighting = Pick<Dual, 'denominator' | 'weights'>;

export interface NamedRows {
  readonly witness: RowWitness;
  /** The witness's number for each of the model's rows, or -1. */
  readonly numberOfRow: Int32Array;
}

/** The dual's bound, on the whole graph. */
export function witnessOf(model: Rows, dual: Weighting): RowWitness {
  return nameRows(model, dual, []).witness;
}

/** The same, with some more rows that have no weight. */
export function nameRows(model: Rows, dual: Weighting, alsoNamed: Iterable<number>): NamedRows {
  const { denominator, weights } = dual;
  const { rowCount, vertexCount: degreeRowCount } = model.pool;
  const isNamed = new Uint8Array(rowCount);
  for (let row = degreeRowCount; row < weights.length; row++) isNamed[row] = Number(weights[row] > 0);
  for (const row of alsoNamed) isNamed[row] = 1;
  model.pool.markSources(isNamed);

  const rowsOf: Record<Row['kind'], number[]> = { cut: [], split: [], parity: [] };
  for (let row = degreeRowCount; row < rowCount; row++)
    if (isNamed[row] === 1) rowsOf[model.pool.kindOf(row)].push(row);
  const numberOfRow = new Int32Array(rowCount).fill(-1);
  let named = 0;
  for (; named < degreeRowCount; named++) numberOfRow[named] = named;
  for (const rows of [rowsOf.cut, rowsOf.split, rowsOf.parity]) for (const row of rows) numberOfRow[row] = named++;

  const weightsOf = (rows: number[]): Float64Array => new Float64Array(rows.map((row) => weights[row] ?? 0));
  const witness: RowWitness = {
    kind: 'rows',
    denominator,
    vertexWeights: weighVertices(model, dual),
    cuts: { sets: model.pool.listSets(rowsOf.cut).sets, weights: weightsOf(rowsOf.cut) },
    splits: { ...model.pool.listSets(rowsOf.split), weights: weightsOf(rowsOf.split) },
    ...(rowsOf.parity.length > 0 && {
      parity: { ...listSums(model, rowsOf.parity, numberOfRow), weights: weightsOf(rowsOf.parity) },
    }),
  };
  return { witness, numberOfRow };
}

/** A full weight on each vertex of degree 2 pays for the forced edges, which the model leaves out. */
function weighVertices(model: Rows, { denominator, weights }: Weighting): Float64Array {
  const { vertexCount, firstArc, arcEdge } = model.graph;
  const vertexWeights = new Float64Array(vertexCount);
  vertexWeights.set(weights.subarray(0, vertexCount));
  for (let v = 0; v < vertexCount; v++) {
    if (!model.isForcing(v)) continue;
    const arc = firstArc[v];
    vertexWeights[v] = denominator * Math.max(model.costOfEdge(arcEdge[arc]), model.costOfEdge(arcEdge[arc + 1]));
  }
  return vertexWeights;
}

function listSums(model: Rows, sums: number[], numberOfRow: Int32Array): Record<'rows' | 'capped', PackedLists> {
  const rows = new Lists();
  const capped = new Lists();
  for (const sum of sums) {
    const row = model.pool.rowAt(sum) as ParityRow;
    for (let i = 0; i < row.sources.length; i++) rows.items.push(numberOfRow[row.sources[i]]);
    nameEdges(model, row.capped, capped.items);
    rows.close();
    capped.close();
  }
  return { rows: rows.toLists(), capped: capped.toLists() };
}

/** As a witness names them: by their ends, and whether each is the dearer of two between them. */
export function nameEdges(model: Columns, edges: ArrayLike<number>, names: IntList = new IntList()): IntList {
  const { ends } = model.graph;
  for (let i = 0; i < edges.length; i++) {
    names.push(ends[2 * edges[i]]);
    names.push(ends[2 * edges[i] + 1]);
    // Where nodes fail, no pair has two edges.
    names.push(Number(!nodesFail(model.requirement) && isDearerTwin(model, edges[i])));
  }
  return names;
}

/** Of two that cost the same, the later counts as the dearer. */
function isDearerTwin(model: Columns, edge: number): boolean {
  const { ends, firstArc, arcHead, arcEdge } = model.graph;
  const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
  for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
    if (arcHead[arc] !== v || arcEdge[arc] === edge) continue;
    return (model.costOfEdge(edge) - model.costOfEdge(arcEdge[arc]) || edge - arcEdge[arc]) > 0;
  }
  return false;
}
