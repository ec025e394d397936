import { degree } from '../../graph/graph';
import { listAt, listCount } from '../../graph/int-list';
import type { RowWitness, Witness } from '../../proofs/witness/witness';
import { CutPool } from './cut-pool';
import type { Model } from './model';
import { cutAround } from './rows';

/** Whether a witness is worth a warm start. Degree rows alone are quick to solve again. */
export function hasCuts(witness: Witness | undefined): witness is RowWitness {
  if (witness?.kind !== 'rows') return false;
  return [witness.cuts, witness.splits, witness.parity].some((rows) => rows !== undefined && rows.weights.length > 0);
}

/**
 * Gives a model with only its degree rows those of a witness that has been checked. Returns their weights, in units of
 * cost.
 */
export function loadRows(model: Model, witness: RowWitness): Float64Array {
  const { denominator, vertexWeights, cuts, splits, parity } = witness;
  const pool = new CutPool(model.graph.vertexCount);
  const weights: number[] = [];
  cuts?.weights.forEach((weight, cut) => {
    pool.add(cutAround(listAt(cuts.sets, cut)));
    weights.push(weight);
  });
  splits?.weights.forEach((weight, split) => {
    const sets = [];
    for (let set = splits.firstSet[split]; set < splits.firstSet[split + 1]; set++) sets.push(listAt(splits.sets, set));
    pool.add({ kind: 'split', centre: splits.centres[split], sets });
    weights.push(weight);
  });
  for (let sum = 0; parity !== undefined && sum < listCount(parity.rows); sum++) {
    const capped = edgesNamed(model, listAt(parity.capped, sum));
    pool.add({ kind: 'parity', sources: listAt(parity.rows, sum), capped });
    weights.push(parity.weights[sum]);
  }
  model.addRows(pool);
  const all = new Float64Array(model.rowCount);
  all.set(vertexWeights);
  all.set(weights, pool.vertexCount);
  return all.map((weight) => weight / denominator);
}

/** Any edges may be capped, so one that the graph lacks is just left out. */
function edgesNamed(model: Model, capped: Int32Array): number[] {
  const { graph } = model;
  const edges: number[] = [];
  for (let at = 0; at < capped.length; at += 3) {
    const near = degree(graph, capped[at]) <= degree(graph, capped[at + 1]) ? 0 : 1;
    const [u, v] = [capped[at + near], capped[at + 1 - near]];
    const twins: number[] = [];
    for (let arc = graph.firstArc[u]; arc < graph.firstArc[u + 1]; arc++) {
      if (graph.arcHead[arc] === v) twins.push(graph.arcEdge[arc]);
    }
    twins.sort((a, b) => model.costOfEdge(a) - model.costOfEdge(b));
    if (capped[at + 2] < twins.length) edges.push(twins[capped[at + 2]]);
  }
  return edges;
}
