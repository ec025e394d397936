import { IntList } from '../../graph/int-list';
import type { RowWitness } from '../../proofs/witness/witness';
import type { Columns } from './columns';
import type { Dual } from './dual';
import { Lists } from './lists';
import { NO_CENTRE, PARITY } from './rows';
import type { Shapes } from './shapes';

type Rows = Columns & { readonly shapes: Shapes };
type Unweighted<Kind extends 'splits' | 'parity'> = Omit<NonNullable<RowWitness[Kind]>, 'weights'>;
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
  const { rowCount, vertexCount: degreeRowCount } = model.shapes;
  const isNamed = new Uint8Array(rowCount);
  for (let row = degreeRowCount; row < weights.length; row++) isNamed[row] = Number(weights[row] > 0);
  for (const row of alsoNamed) isNamed[row] = 1;
  model.shapes.markSources(isNamed);

  const [cutRows, splitRows, parityRows]: number[][] = [[], [], []];
  for (let row = degreeRowCount; row < rowCount; row++) {
    const centre = model.shapes.centreOf(row);
    if (isNamed[row] === 1) (centre === NO_CENTRE ? cutRows : centre === PARITY ? parityRows : splitRows).push(row);
  }
  const numberOfRow = new Int32Array(rowCount).fill(-1);
  let named = 0;
  for (; named < degreeRowCount; named++) numberOfRow[named] = named;
  for (const rows of [cutRows, splitRows, parityRows]) for (const row of rows) numberOfRow[row] = named++;

  const weightsOf = (rows: number[]): Float64Array => new Float64Array(rows.map((row) => weights[row] ?? 0));
  const witness: RowWitness = {
    kind: 'rows',
    denominator,
    vertexWeights: weighVertices(model, dual),
    cuts: { sets: listSets(model, cutRows).sets, weights: weightsOf(cutRows) },
    splits: { ...listSets(model, splitRows), weights: weightsOf(splitRows) },
    ...(parityRows.length > 0 && {
      parity: { ...listSums(model, parityRows, numberOfRow), weights: weightsOf(parityRows) },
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

function listSets(model: Rows, rows: number[]): Unweighted<'splits'> {
  const {
    shapes,
    shapes: { items },
  } = model;
  const sets = new Lists();
  const firstSet = new IntList(rows.length + 1);
  const centres = new IntList(rows.length);
  firstSet.push(0);
  for (const row of rows) {
    centres.push(shapes.centreOf(row));
    for (let at = shapes.startOf(row) + 1; at < shapes.startOf(row + 1); at += items[at] + 1) {
      for (let i = 1; i <= items[at]; i++) sets.items.push(items[at + i]);
      sets.close();
    }
    firstSet.push(sets.count);
  }
  return { centres: centres.view(), firstSet: firstSet.view(), sets: sets.pack() };
}

function listSums(model: Rows, parityRows: number[], numberOfRow: Int32Array): Unweighted<'parity'> {
  const { ends } = model.graph;
  const rows = new Lists();
  const capped = new Lists();
  for (const row of parityRows) {
    const [sources, edges] = model.shapes.shapeOf(row).sets;
    for (let i = 0; i < sources.length; i++) rows.items.push(numberOfRow[sources[i]]);
    for (let i = 0; i < edges.length; i++) {
      capped.items.push(ends[2 * edges[i]]);
      capped.items.push(ends[2 * edges[i] + 1]);
      capped.items.push(Number(model.survive === 'links' && isDearerTwin(model, edges[i])));
    }
    rows.close();
    capped.close();
  }
  return { rows: rows.pack(), capped: capped.pack() };
}

/** Of two that cost the same, the later counts as the dearer. */
export function isDearerTwin(model: Rows, edge: number): boolean {
  const { ends, firstArc, arcHead, arcEdge } = model.graph;
  const [u, v] = [ends[2 * edge], ends[2 * edge + 1]];
  for (let arc = firstArc[u]; arc < firstArc[u + 1]; arc++) {
    if (arcHead[arc] !== v || arcEdge[arc] === edge) continue;
    return (model.costOfEdge(edge) - model.costOfEdge(arcEdge[arc]) || edge - arcEdge[arc]) > 0;
  }
  return false;
}
